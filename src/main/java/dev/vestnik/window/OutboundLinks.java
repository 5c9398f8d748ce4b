package dev.vestnik.window;

import static java.util.stream.Collectors.toSet;

import dev.vestnik.model.Article;
import dev.vestnik.model.Page;
import dev.vestnik.model.Paragraph;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Removes an article's links to given pages, from both its text and its related links, and caches the results. */
final class OutboundLinks {
    private final ListedArticle whole;
    private final Set<String> pages;

    /** The results, by the pages removed. They are cached as a renderer reuses bytes only for the same object. */
    private Map<Set<String>, ListedArticle> forms = Map.of();

    OutboundLinks(ListedArticle whole) {
        this.whole = whole;
        Article article = whole.article();
        this.pages = Stream.concat(
                        article.related().stream().map(Article.Related::url),
                        article.body().stream()
                                .flatMap(block -> block instanceof Paragraph paragraph
                                        ? paragraph.marks().stream()
                                        : Stream.empty())
                                .flatMap(mark -> Stream.ofNullable(mark.url())))
                .map(Page::identity)
                .collect(Collectors.toUnmodifiableSet());
    }

    ListedArticle whole() {
        return whole;
    }

    /** The {@linkplain Page#identity identity} of each page that the article links to. */
    Set<String> pages() {
        return pages;
    }

    /** The article without links to these pages. A related link is removed; a link in the text keeps its words. */
    ListedArticle without(Predicate<String> isHeldBack) {
        if (pages.stream().noneMatch(isHeldBack)) {
            return whole;
        }
        forms = forms.isEmpty() ? new HashMap<>() : forms;
        return forms.computeIfAbsent(
                pages.stream().filter(isHeldBack).collect(toSet()),
                hidden -> new ListedArticle(
                        whole.key(),
                        whole.article().withoutLinks(url -> hidden.contains(Page.identity(url))),
                        whole.isBroadcast()));
    }
}
