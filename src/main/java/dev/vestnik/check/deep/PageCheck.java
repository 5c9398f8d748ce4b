package dev.vestnik.check.deep;

import dev.vestnik.check.Reference.Story;
import dev.vestnik.check.SharedFaults;
import dev.vestnik.clean.Links;
import dev.vestnik.model.Finding;
import dev.vestnik.model.Message;
import dev.vestnik.model.Page;
import dev.vestnik.model.rules.Rule;
import dev.vestnik.model.rules.WordList;
import java.net.URI;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Compares an item with the page that its link opens. The findings are worded to follow the link. */
final class PageCheck {
    private static final Pattern NOT_FOUND = Pattern.compile(
            "(?<![\\p{L}\\d])" + WordList.named("missing-pages", "headings").regex() + "(?![\\p{L}\\d])");

    /** A {@linkplain Page#identity page's identity} that is a host's root. */
    private static final Pattern ROOT = Pattern.compile("[^/]++/(?:index\\.\\w++)?");

    private final Story story;
    private final PageView page;
    private final Letters title;
    private final boolean showsText;
    private final boolean isRedirected;

    PageCheck(Story story, PageView page) {
        this.story = story;
        this.page = page;
        this.title = Letters.of(story.title());
        this.showsText = hasText() && page.body().containMostOf(story.textStart());
        this.isRedirected = !path(story.address()).equals(path(page.address()));
    }

    /** The visitor is asked for the home page if the story's page may be a copy of it. */
    List<Finding> findings(Visitor visitor) throws InterruptedException {
        Message standIn = standIn(visitor);
        if (standIn != null) {
            return List.of(Rule.PAGE_UNAVAILABLE.finding(standIn));
        }
        List<Finding> findings = new ArrayList<>();
        if (!page.shows(title)) {
            findings.add(Rule.PAGE_DIFFERS.finding("check.no-title", story.title()));
        }
        if (hasText() && !showsText) {
            findings.add(Rule.PAGE_DIFFERS.finding("check.no-text", story.textStart()));
        }
        Optional.ofNullable(story.publishedAt()).flatMap(this::otherTime).ifPresent(findings::add);
        String canonical = page.canonical();
        if (page.isNoindex()) {
            findings.add(Rule.PAGE_NOINDEX.finding("check.noindex"));
        } else if (canonical != null && !Links.isOnSameSite(canonical, story.address())) {
            findings.add(Rule.PAGE_NOINDEX.finding("check.canonical", SharedFaults.shortened(canonical)));
        }
        return findings;
    }

    /**
     * Says what the site gave in place of the story's own page; null if it gave that. A home page or an error page may list
     * the latest titles, so a title counts here only as the page's heading.
     */
    private @Nullable Message standIn(Visitor visitor) throws InterruptedException {
        // A story may have a host of its own. A home page may have its top story in an h1, but not in its <title>.
        boolean isAtHome = isRedirected ? isHome(page.address()) : isRoot(page.address());
        if (isAtHome && !Letters.of(page.headings().get(0)).contain(title)) {
            return Message.of("check.home");
        }
        if (page.isHeaded(title)) {
            return null;
        }
        if (!showsText) {
            Optional<String> notice =
                    page.headings().stream().filter(NOT_FOUND.asPredicate()).findFirst();
            if (notice.isPresent()) {
                return Message.of("check.soft-404", notice.get());
            }
            if (page.canonical() != null && isHome(page.canonical()) && (hasText() || !page.shows(title))) {
                return Message.of("check.home");
            }
            if (isRedirected && !page.shows(title)) {
                return Message.of("check.leads-away", SharedFaults.shortened(page.address()));
            }
        }
        return visitor.visit(URI.create(page.address()).resolve("/").toString()) instanceof Visit.OfPage home
                        && home.page().headings().equals(page.headings())
                        && home.page().body().equals(page.body())
                ? Message.of("check.home")
                : null;
    }

    private Optional<Finding> otherTime(Instant published) {
        List<StatedTime> stated = page.times().stream()
                .flatMap(text -> StatedTime.of(text).stream())
                .toList();
        return stated.isEmpty() || stated.stream().anyMatch(time -> time.mayBe(published))
                ? Optional.empty()
                : Optional.of(Rule.PAGE_DIFFERS.finding(
                        "check.other-time", stated.get(0).text(), published));
    }

    private boolean hasText() {
        return !Letters.of(story.textStart()).isEmpty();
    }

    private boolean isHome(String address) {
        return isRoot(address) || (story.home() != null && path(story.home()).equals(path(address)));
    }

    private static boolean isRoot(String address) {
        return ROOT.matcher(Page.identity(address)).matches();
    }

    /** The path and query, so that a redirect which only adds {@code www.}, https or a final slash counts as none. */
    private static String path(String address) {
        return Page.identity(address).replaceFirst("^[^/]*+", "").replaceFirst("/(?=$|\\?)", "");
    }
}
