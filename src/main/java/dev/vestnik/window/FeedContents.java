package dev.vestnik.window;

import java.util.List;

/** The stories that a feed exports at one moment: newest first, with ties in a fixed order. */
public record FeedContents(List<Placement> exported, Validity validity) {}
