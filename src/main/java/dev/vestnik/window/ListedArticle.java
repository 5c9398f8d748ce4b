package dev.vestnik.window;

import dev.vestnik.model.Article;
import dev.vestnik.model.ArticleKey;

/**
 * An article as a feed lists it. The window hands out the same object until something in it changes, so that a
 * renderer can keep its bytes by identity.
 *
 * @param isBroadcast whether Vestnik serves a sub-feed for it
 */
public record ListedArticle(ArticleKey key, Article article, boolean isBroadcast) {}
