package dev.vestnik.window;

import dev.vestnik.window.history.Validity;
import java.util.List;

/**
 * A feed's stories at one moment.
 *
 * @param exported newest first, with ties in a fixed order
 * @param others every other story of the feed's sources
 */
public record FeedContents(List<Placement> exported, List<Placement> others, Validity validity) {}
