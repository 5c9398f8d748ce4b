package dev.vestnik.outlet.snapshot;

@SuppressWarnings("ArrayRecordComponent") // They are neither changed nor compared.
public record Frame(byte[] head, byte[] tail) {}
