package dev.vestnik.pipeline;

import dev.vestnik.model.Change;
import java.util.function.Supplier;

/** The change that one event produced, with the original event, which is needed for the rejected topic. */
public record Outcome(Change change, Supplier<byte[]> original) {}
