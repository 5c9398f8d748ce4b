/** Chooses which of a story's pictures, recordings and videos to keep, and at which size. */
package dev.vestnik.clean.media;
