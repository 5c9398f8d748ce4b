package dev.vestnik.check;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.vestnik.clean.CharacterReferences;
import dev.vestnik.clean.HouseStyle;
import dev.vestnik.clean.Links;
import dev.vestnik.clean.date.Dates;
import dev.vestnik.clean.html.HtmlTags;
import dev.vestnik.model.Finding;
import dev.vestnik.model.Finding.Level;
import dev.vestnik.model.Message;
import dev.vestnik.model.Page;
import dev.vestnik.model.rules.Findings;
import dev.vestnik.model.rules.Rule;
import dev.vestnik.outlet.Requirements;
import dev.vestnik.pipeline.ArticleCleaner;
import dev.vestnik.source.SourceOptions;
import dev.vestnik.source.rss.FullText;
import dev.vestnik.source.rss.RssDocument.Slice;
import dev.vestnik.source.rss.RssItem;
import java.time.Clock;
import java.time.Instant;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jsoup.nodes.Element;
import org.jspecify.annotations.Nullable;

/**
 * Runs each item of a feed through Vestnik's cleaning, and reports what that would reject or change. This includes
 * changes for which the service itself gives no finding.
 */
final class ItemCheck {
    static final Pattern RFC_822 = Pattern.compile(
            "(?:[A-Z][a-z]{2}, )?\\d\\d? [A-Z][a-z]{2} \\d{4} \\d\\d:\\d\\d(?::\\d\\d)? (?:[+-]\\d{4}|GMT|UT|[ECMP][SD]T)");
    private static final Pattern PLAIN_ADDRESS = Pattern.compile("https?://[!-~]++");

    /** The selector of the XML element that a finding is reported at, by the first word of its rule's id. */
    private static final Map<String, String> ELEMENTS = Map.ofEntries(
            Map.entry("title", "title"),
            Map.entry("link", "link"),
            Map.entry("date", "pubdate"),
            Map.entry("window", "pubdate"),
            Map.entry("text", "yandex|full-text, content|encoded"),
            Map.entry("genre", "yandex|genre"),
            Map.entry("category", "category"),
            Map.entry("tags", "yandex|tags"),
            Map.entry("media", "enclosure, media|group"),
            Map.entry("image", "enclosure, media|group"));

    private final Requirements requirements;
    private final SourceOptions options;
    private final ArticleCleaner cleaner;
    private final Dates dates;
    private final Clock clock;
    private final Report report;
    private final Set<String> pages = new HashSet<>();
    private int old;

    /** Set at the first item older than the outlet's window, so that {@link #finish} can report at its line. */
    private Consumer<Finding> firstOld = finding -> {};

    ItemCheck(Requirements requirements, HouseStyle style, Clock clock, Report report) {
        this.requirements = requirements;
        this.options = SourceOptions.plain(style.sourceName());
        this.cleaner = new ArticleCleaner(style);
        this.dates = new Dates(style);
        this.clock = clock;
        this.report = report;
    }

    void checkStory(Slice slice, Element item, String source) {
        Findings findings = new Findings();
        Instant date = date(item, findings);
        if (date != null && date.isAfter(clock.instant())) {
            findings.add(Rule.WINDOW, "cli.date-ahead", date);
        } else if (date != null && date.plus(requirements.window()).isBefore(clock.instant())) {
            firstOld = old++ == 0 ? finding -> note(slice, item, finding) : firstOld;
        }
        if (date != null && !source.contains("<pubDate")) {
            findings.add(Rule.DATE_INVALID, "cli.pubdate-spelling");
        }
        addresses(item, findings);
        if (requirements.html() == null) {
            Element title = item.selectFirst("> title");
            markup("title", title).ifPresent(finding -> report.at(slice, requireNonNull(title), finding));
            plainText(item, requireNonNullElse(date, clock.instant()), findings);
        } else {
            HtmlCheck.check(item, requirements.html(), findings);
        }
        findings.list().forEach(finding -> note(slice, item, finding));
    }

    /** Reports all the items that are too old in a single warning. */
    void finish() {
        firstOld.accept(Rule.WINDOW.finding(
                old == 1
                        ? Message.of("cli.item-old", requirements.window().toDays())
                        : Message.of(
                                "cli.items-old", old - 1, requirements.window().toDays())));
    }

    private void plainText(Element item, Instant date, Findings findings) {
        markup("yandex:full-text", item.selectFirst("> yandex|full-text")).ifPresent(findings::add);
        // Yandex takes its text from yandex:full-text alone, and takes no link from the guid.
        item.select("> content|encoded, > turbo|content, > guid").remove();
        item.children().stream().filter(FullText::isUnderOtherName).toList().forEach(Element::remove);
        Findings cleaning = new Findings();
        cleaner.article(RssItem.read(item, options), date, cleaning);
        boolean endsInEllipsis = item.select("> title").text().endsWith("...")
                || !item.select("> title").text().endsWith(".");
        for (Finding finding : cleaning.list()) {
            if (finding.rule().equals(Rule.TEXT_MISSING.id())) {
                // The cleaner's own wording speaks of an event, and not of a feed's item.
                findings.add(Rule.TEXT_MISSING, "cli.item-without-text");
            } else if (!(finding.rule().equals(Rule.TITLE_DOT.id()) && endsInEllipsis)) {
                // A title may end in three dots, because koi8-r has no ellipsis character.
                findings.add(finding);
            }
        }
    }

    void checkEntry(Slice slice, Element item) {
        Findings findings = new Findings();
        date(item, findings);
        if (!item.select("> description").hasText()) {
            findings.add(Rule.TEXT_MISSING, "cli.entry-without-text");
        }
        markup("description", item.selectFirst("> description")).ifPresent(findings::add);
        findings.list().forEach(finding -> note(slice, item, finding));
    }

    private @Nullable Instant date(Element item, Findings findings) {
        String given = item.select("> pubdate").text();
        if (!RFC_822.matcher(given).matches()) {
            findings.add(
                    Rule.DATE_INVALID,
                    given.isEmpty() ? Message.of("no-pubdate") : Message.of("cli.date-not-rfc822", given));
            return null;
        }
        try {
            return dates.read(given);
        } catch (Dates.Invalid e) {
            findings.add(Rule.DATE_INVALID, "cli.date-unread", given, e.reason());
            return null;
        }
    }

    private void addresses(Element item, Findings findings) {
        String link = item.select("> link").text();
        String page = Links.page(link, null);
        if (page != null && !PLAIN_ADDRESS.matcher(link).matches()) {
            findings.add(Rule.LINK_INVALID.finding(Level.FIXED, "cli.link-spelling", page));
        }
        if (page != null && !pages.add(Page.identity(page))) {
            findings.add(Rule.LINK_DUPLICATE.finding(Level.FIXED, "cli.same-page", page));
        }
        if (item.select("> media|group").stream()
                .anyMatch(group -> group.select("> media|player").size() > 1)) {
            findings.add(Rule.MEDIA_INVALID, "cli.many-players");
        }
    }

    private static Optional<Finding> markup(String name, @Nullable Element element) {
        if (element == null) {
            return Optional.empty();
        }
        String text = element.wholeText();
        Optional<String> tag = element.childrenSize() > 0
                ? Optional.of("<" + element.child(0).normalName() + ">")
                : HtmlTags.firstIn(text);
        if (tag.isPresent()) {
            return Optional.of(Rule.TEXT_MARKUP.finding("cli.html-in-text", name, tag.get()));
        }
        return name.equals("yandex:full-text")
                        || CharacterReferences.decoded(text).equals(text)
                ? Optional.empty()
                : Optional.of(Rule.TEXT_MARKUP.finding("cli.escaped-twice", name));
    }

    private void note(Slice slice, Element item, Finding finding) {
        String selector = ELEMENTS.get(finding.rule().split("-", 2)[0]);
        Element about = selector == null ? null : item.selectFirst(selector);
        report.at(slice, requireNonNullElse(about, item), finding);
    }
}
