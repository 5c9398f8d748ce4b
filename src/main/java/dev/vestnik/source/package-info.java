/** The decoders, one for each format. They turn a record into {@link dev.vestnik.source.Draft}s, and clean nothing. */
package dev.vestnik.source;
