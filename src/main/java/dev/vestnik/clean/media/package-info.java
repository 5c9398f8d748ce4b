/** A story's pictures, recordings and videos: which to keep, and at which size. */
package dev.vestnik.clean.media;
