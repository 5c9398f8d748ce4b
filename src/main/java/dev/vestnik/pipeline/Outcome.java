package dev.vestnik.pipeline;

import dev.vestnik.model.Change;
import java.util.function.Supplier;

/** What became of one event, with the event itself for the rejected topic. */
public record Outcome(Change change, Supplier<byte[]> original) {}
