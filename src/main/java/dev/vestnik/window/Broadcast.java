package dev.vestnik.window;

import dev.vestnik.article.Article;
import dev.vestnik.article.LiveEntry;
import dev.vestnik.window.history.Validity;
import java.util.List;

/** An article and its entries that are on air, newest first. */
public record Broadcast(Article article, List<LiveEntry> entries, Validity validity) {}
