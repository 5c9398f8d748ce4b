/** Immutable documents, plain and compressed, that share the bytes which an edit has left alone. */
package dev.vestnik.outlet.snapshot;
