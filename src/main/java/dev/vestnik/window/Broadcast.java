package dev.vestnik.window;

import dev.vestnik.model.Article;
import dev.vestnik.model.LiveEntry;
import java.util.List;

/** An article and its entries that are on air, newest first. */
public record Broadcast(Article article, List<LiveEntry> entries, Validity validity) {}
