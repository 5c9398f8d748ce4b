package dev.vestnik.outlet.snapshot;

/** The bytes that stand before and after a document's items. */
@SuppressWarnings("ArrayRecordComponent") // They are neither changed nor compared.
public record Frame(byte[] head, byte[] tail) {}
