/** RSS and Atom as input, however broken. */
package dev.vestnik.source.rss;
