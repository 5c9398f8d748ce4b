package dev.vestnik.check;

import dev.vestnik.clean.HouseStyle;
import dev.vestnik.clean.Links;
import dev.vestnik.clean.MediaTypes;
import dev.vestnik.clean.date.Dates;
import dev.vestnik.model.Finding;
import dev.vestnik.model.rules.Checks;
import dev.vestnik.model.rules.Limit;
import dev.vestnik.model.rules.Rule;
import dev.vestnik.outlet.Requirements;
import dev.vestnik.source.PayloadText;
import dev.vestnik.source.SourceOptions;
import dev.vestnik.source.Unreadable;
import dev.vestnik.source.rss.RssDocument;
import dev.vestnik.source.rss.RssDocument.Slice;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jsoup.nodes.Element;
import org.jsoup.select.Elements;

/** Checks one document: an outlet's feed or sitemap, or a broadcast's sub-feed. */
public record FeedCheck(Requirements requirements, HouseStyle style, Clock clock) {
    /** The document's findings with their lines, the URLs of its sub-feeds, and what else it links to. */
    public record Result(List<Remark> remarks, List<String> subFeeds, List<Reference> references) {}

    private static final int LARGEST_FEED = 10_000_000;
    private static final Map<String, String> NAMESPACES = Map.of(
            "yandex",
            "http://news.yandex.ru",
            "media",
            "http://search.yahoo.com/mrss/",
            "content",
            "http://purl.org/rss/1.0/modules/content/");

    /** Checks a document: as a sub-feed if {@code isKnownSubFeed}, else as the kind that its elements show. */
    public Result check(String name, byte[] bytes, boolean isKnownSubFeed) {
        Report report = new Report(name, "");
        Result links = new Result(List.of(), new ArrayList<>(), new ArrayList<>());
        try {
            PayloadText payload = read(bytes);
            report = new Report(name, payload.text());
            XmlCheck.check(bytes, payload, requirements, report);
            if (requirements.isRss()) {
                if (bytes.length > LARGEST_FEED) {
                    report.atLine(1, Rule.FEED_SIZE.finding("cli.feed-large", bytes.length, LARGEST_FEED));
                }
                check(RssDocument.of(payload.text()), payload.text(), isKnownSubFeed, report, links);
            } else {
                links.references().addAll(new SitemapCheck(requirements, clock, report).check(payload.text()));
            }
        } catch (Unreadable e) {
            report.atLine(1, e.finding());
        } catch (Limit.Exceeded e) {
            report.atLine(1, e.finding());
        }
        return new Result(report.remarks(), links.subFeeds(), links.references());
    }

    private PayloadText read(byte[] bytes) throws Unreadable {
        try {
            return PayloadText.of(bytes, SourceOptions.plain(style.sourceName()));
        } catch (Unreadable e) {
            throw new Unreadable(Rule.ENCODING.finding("cli.charset-undeclared"));
        }
    }

    private void check(RssDocument document, String text, boolean isKnownSubFeed, Report report, Result links)
            throws Unreadable {
        Slice top = document.surroundings().get(0);
        Element root = document.element(top, true);
        if (!root.nameIs("rss") || !root.attr("version").equals("2.0") || root.selectFirst("channel") == null) {
            report.at(top.start(), Rule.NOT_RSS.finding("cli.not-rss"));
            return;
        }
        boolean isSubFeed = isKnownSubFeed
                || (requirements.hasSubFeeds()
                        && !text.contains("<yandex:")
                        && document.items().stream()
                                .noneMatch(item -> document.text(item).contains("<title"))
                        && (!document.items().isEmpty() || root.selectFirst("pubdate") != null));
        RssReferences references = new RssReferences(requirements, new Dates(style), report, links.references());
        if (!isSubFeed) {
            channel(document, root, text, report, references);
        }
        DzenChannelCheck dzen = new DzenChannelCheck(report);
        ItemCheck items = new ItemCheck(requirements, style, clock, report);
        for (Slice slice : document.items()) {
            try {
                Element item = document.element(slice, true);
                if (isSubFeed) {
                    items.checkEntry(slice, item);
                } else {
                    references.addItem(slice, item);
                    if (requirements.html() != null) {
                        dzen.check(slice, item, HtmlCheck.body(item, requirements.html()));
                    }
                    items.checkStory(slice, item, document.text(slice));
                    links.subFeeds().addAll(item.select("> yandex|online").eachText());
                }
            } catch (Unreadable e) {
                report.at(slice.start(), e.finding());
            } catch (Limit.Exceeded e) {
                report.at(slice.start(), e.finding());
            }
        }
        items.finish();
        dzen.finish();
    }

    private void channel(RssDocument document, Element root, String text, Report report, RssReferences references) {
        int at = document.surroundings().get(0).start();
        NAMESPACES.forEach((prefix, uri) -> {
            if (text.contains("<" + prefix + ":")
                    && !root.attr("xmlns:" + prefix).equals(uri)) {
                report.at(at, Rule.NOT_RSS.finding("cli.namespace-undeclared", prefix, uri));
            }
        });
        Elements own = new Elements(root.select("channel > *"));
        document.surroundings().stream()
                .skip(1)
                .forEach(tail -> own.addAll(document.parse(tail, false).children()));
        for (String name : requirements.channel()) {
            if (own.stream()
                    .noneMatch(element -> element.nameIs(name)
                            && (name.equals("link") ? Links.page(element.text(), null) != null : element.hasText()))) {
                report.at(at, Rule.CHANNEL_INCOMPLETE.finding("cli.no-channel-element", name));
            }
        }
        if (requirements.needsLogos()) {
            logo(own.select("yandex|logo:not([type]), image > url"), false)
                    .ifPresent(finding -> report.at(at, finding));
            logo(own.select("yandex|logo[type=square]"), true).ifPresent(finding -> report.at(at, finding));
        }
        references.addChannel(document.surroundings().get(0), own);
    }

    /** A finding if the logo is missing or of a wrong image type. A URL with no known extension passes. */
    private static Optional<Finding> logo(Elements given, boolean isSquare) {
        String element = isSquare ? "<yandex:logo type=\"square\">" : "<yandex:logo>";
        List<String> types = Checks.logoTypes(isSquare);
        List<String> addresses = given.eachText().stream()
                .filter(address -> Links.page(address, null) != null)
                .toList();
        if (addresses.isEmpty()) {
            return Optional.of(Rule.LOGO_MISSING.finding("cli.no-logo", element));
        }
        return addresses.stream().map(MediaTypes::ofAddress).anyMatch(type -> type == null || types.contains(type))
                ? Optional.empty()
                : Optional.of(Rule.LOGO_MISSING.finding(
                        "cli.logo-type", element, MediaTypes.ofAddress(addresses.get(0)), String.join(", ", types)));
    }
}
