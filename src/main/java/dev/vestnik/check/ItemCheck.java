package dev.vestnik.check;

import static java.util.Objects.requireNonNullElse;

import dev.vestnik.article.Excerpt;
import dev.vestnik.article.Finding;
import dev.vestnik.article.Finding.Level;
import dev.vestnik.article.Page;
import dev.vestnik.clean.Cleaner;
import dev.vestnik.clean.Dates;
import dev.vestnik.clean.HouseStyle;
import dev.vestnik.clean.Links;
import dev.vestnik.clean.References;
import dev.vestnik.clean.Tags;
import dev.vestnik.render.Terms;
import dev.vestnik.rules.Findings;
import dev.vestnik.rules.Rule;
import dev.vestnik.source.FeedDocument.Slice;
import dev.vestnik.source.FeedItem;
import dev.vestnik.source.SourceOptions;
import java.time.Clock;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.jsoup.nodes.Element;
import org.jspecify.annotations.Nullable;

/** Checks a document's items: what the cleaner would change or reject, and what it would put right without a word. */
final class ItemCheck {
    private static final Pattern RFC_822 = Pattern.compile(
            "(?:[A-Z][a-z]{2}, )?\\d\\d? [A-Z][a-z]{2} \\d{4} \\d\\d:\\d\\d(?::\\d\\d)? (?:[+-]\\d{4}|GMT|UT|[ECMP][SD]T)");
    private static final Pattern PLAIN_ADDRESS = Pattern.compile("https?://[!-~]++");

    /** The element that a rule is about, by the first word of its id. */
    private static final Map<String, String> ELEMENTS = Map.of(
            "title",
            "title",
            "link",
            "link",
            "date",
            "pubdate",
            "window",
            "pubdate",
            "text",
            "yandex|full-text, content|encoded",
            "genre",
            "yandex|genre",
            "category",
            "category",
            "tags",
            "yandex|tags",
            "media",
            "enclosure, media|group",
            "image",
            "enclosure, media|group");

    private final Terms terms;
    private final SourceOptions options;
    private final Cleaner cleaner;
    private final Dates dates;
    private final Clock clock;
    private final Report report;
    private final Set<String> pages = new HashSet<>();

    ItemCheck(Terms terms, SourceOptions options, HouseStyle style, Clock clock, Report report) {
        this.terms = terms;
        this.options = options;
        this.cleaner = new Cleaner(style);
        this.dates = new Dates(style);
        this.clock = clock;
        this.report = report;
    }

    void checkStory(Slice slice, Element item, String source) {
        Findings findings = new Findings();
        Instant date = date(item, findings);
        if (date != null
                && (date.isAfter(clock.instant()) || date.plus(terms.window()).isBefore(clock.instant()))) {
            findings.add(
                    Rule.WINDOW,
                    date + " is not within the last " + terms.window().toDays() + " days");
        }
        if (date != null && !source.contains("<pubDate")) {
            findings.add(Rule.DATE_INVALID, "the element must be spelled pubDate");
        }
        addresses(item, findings);
        if (terms.html() == null) {
            plainText(item, requireNonNullElse(date, clock.instant()), findings);
        } else {
            HtmlCheck.check(item, terms.html(), findings);
        }
        findings.list().forEach(finding -> note(slice, item, finding));
    }

    private void plainText(Element item, Instant date, Findings findings) {
        for (String name : List.of("title", "yandex|full-text")) {
            markup(name.replace('|', ':'), item.selectFirst("> " + name), findings);
        }
        // Yandex takes neither a text from content:encoded nor a link from the guid.
        item.select("> content|encoded, > guid").remove();
        Findings cleaning = new Findings();
        cleaner.article(FeedItem.read(item, options), date, cleaning);
        boolean endsInEllipsis = item.select("> title").text().endsWith("...")
                || !item.select("> title").text().endsWith(".");
        for (Finding finding : cleaning.list()) {
            // Three dots are how koi8-r writes an ellipsis.
            if (!(finding.rule().equals(Rule.TITLE_DOT.id()) && endsInEllipsis)) {
                findings.add(reworded(finding));
            }
        }
    }

    /** The pipeline speaks of events and settings, and the publisher has only a feed. */
    private static Finding reworded(Finding finding) {
        if (finding.rule().equals(Rule.TEXT_MISSING.id())) {
            return Rule.TEXT_MISSING.finding(
                    "the item has no text in <yandex:full-text>, and is no photo or video report");
        }
        return new Finding(finding.rule(), finding.level(), finding.message().replaceFirst("; set vestnik\\..*", ""));
    }

    void checkEntry(Slice slice, Element item) {
        Findings findings = new Findings();
        date(item, findings);
        if (!item.select("> description").hasText()) {
            findings.add(Rule.TEXT_MISSING, "an entry needs a <description>");
        }
        markup("description", item.selectFirst("> description"), findings);
        findings.list().forEach(finding -> note(slice, item, finding));
    }

    private @Nullable Instant date(Element item, Findings findings) {
        String given = item.select("> pubdate").text();
        if (!RFC_822.matcher(given).matches()) {
            findings.add(
                    Rule.DATE_INVALID,
                    given.isEmpty()
                            ? "the item has no pubDate"
                            : Excerpt.quoted(given) + " is not written as Tue, 08 Sep 2026 14:15:00 +0300");
            return null;
        }
        try {
            return dates.read(given);
        } catch (Dates.Invalid e) {
            findings.add(Rule.DATE_INVALID, Excerpt.quoted(given) + " " + e.getMessage());
            return null;
        }
    }

    private void addresses(Element item, Findings findings) {
        String link = item.select("> link").text();
        String page = Links.page(link, null);
        if (page != null && !PLAIN_ADDRESS.matcher(link).matches()) {
            findings.add(Rule.LINK_INVALID.finding(Level.FIXED, "the link must be written " + Excerpt.quoted(page)));
        }
        if (page != null && !pages.add(Page.identity(page))) {
            findings.add(Rule.LINK_DUPLICATE.finding(
                    Level.FIXED, "an earlier item has the same page, " + Excerpt.quoted(page)));
        }
        if (item.select("> media|group").stream()
                .anyMatch(group -> group.select("> media|player").size() > 1)) {
            findings.add(Rule.MEDIA_INVALID, "a group may have only one player");
        }
    }

    private static void markup(String name, @Nullable Element element, Findings findings) {
        if (element == null) {
            return;
        }
        String text = element.wholeText();
        Optional<String> tag = element.childrenSize() > 0
                ? Optional.of("<" + element.child(0).normalName() + ">")
                : Tags.firstIn(text);
        if (tag.isPresent()) {
            findings.add(
                    Rule.TEXT_MARKUP,
                    "<" + name + "> must be plain text, but holds HTML such as " + Excerpt.quoted(tag.get()));
        } else if (!name.equals("yandex:full-text") && !References.decoded(text).equals(text)) {
            findings.add(Rule.TEXT_MARKUP, "<" + name + "> holds entities that were escaped twice");
        }
    }

    private void note(Slice slice, Element item, Finding finding) {
        String selector = finding.message().startsWith("<title>")
                ? "title"
                : ELEMENTS.get(finding.rule().split("-", 2)[0]);
        Element about = selector == null ? null : item.selectFirst(selector);
        report.at(slice, requireNonNullElse(about, item), finding);
    }
}
