package dev.vestnik.check;

import dev.vestnik.clean.HouseStyle;
import dev.vestnik.clean.Links;
import dev.vestnik.render.Requirements;
import dev.vestnik.rules.Limit;
import dev.vestnik.rules.Rule;
import dev.vestnik.source.PayloadText;
import dev.vestnik.source.SourceOptions;
import dev.vestnik.source.Unreadable;
import dev.vestnik.source.rss.RssDocument;
import dev.vestnik.source.rss.RssDocument.Slice;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jsoup.nodes.Element;
import org.jsoup.select.Elements;

/** Checks one document: an outlet's feed, or a broadcast's sub-feed. */
public final class FeedCheck {
    /** What was found, and the sub-feeds that the document links to. */
    public record Result(List<Remark> remarks, List<String> subFeeds) {}

    private static final int LARGEST_FEED = 10_000_000;
    private static final Map<String, String> NAMESPACES = Map.of(
            "yandex",
            "http://news.yandex.ru",
            "media",
            "http://search.yahoo.com/mrss/",
            "content",
            "http://purl.org/rss/1.0/modules/content/");

    private final Requirements requirements;
    private final SourceOptions options;
    private final HouseStyle style;
    private final Clock clock;

    public FeedCheck(Requirements requirements, HouseStyle style, Clock clock) {
        this.requirements = requirements;
        this.options = SourceOptions.plain(style.sourceName());
        this.style = style;
        this.clock = clock;
    }

    /** Whether it is a sub-feed may be known from the link that led to it. Otherwise its shape tells. */
    public Result check(String name, byte[] bytes, boolean isKnownSubFeed) {
        Report report = new Report(name, "");
        List<String> subFeeds = new ArrayList<>();
        try {
            PayloadText payload = read(bytes);
            report = new Report(name, payload.text());
            XmlCheck.check(bytes, payload, requirements, report);
            if (bytes.length > LARGEST_FEED) {
                report.atLine(
                        1,
                        Rule.FEED_SIZE.finding("the feed has " + bytes.length
                                + " bytes; Yandex's successors are reported to take " + LARGEST_FEED));
            }
            check(RssDocument.of(payload.text()), payload.text(), isKnownSubFeed, report, subFeeds);
        } catch (Unreadable e) {
            report.atLine(1, e.finding());
        } catch (Limit.Exceeded e) {
            report.atLine(1, e.finding());
        }
        return new Result(report.remarks(), subFeeds);
    }

    private PayloadText read(byte[] bytes) throws Unreadable {
        try {
            return PayloadText.of(bytes, options);
        } catch (Unreadable e) {
            throw new Unreadable(Rule.ENCODING.finding(
                    "the bytes are neither UTF-8 nor in a charset that the XML declaration names"));
        }
    }

    private void check(RssDocument document, String text, boolean isKnownSubFeed, Report report, List<String> subFeeds)
            throws Unreadable {
        Slice top = document.surroundings().get(0);
        Element root = document.element(top, true);
        if (!root.nameIs("rss") || !root.attr("version").equals("2.0") || root.selectFirst("channel") == null) {
            report.at(top.start(), Rule.NOT_RSS.finding("expected <rss version=\"2.0\"> with a <channel>"));
            return;
        }
        boolean isSubFeed = isKnownSubFeed
                || (requirements.hasSubFeeds()
                        && !text.contains("<yandex:")
                        && document.items().stream()
                                .noneMatch(item -> document.text(item).contains("<title"))
                        && (!document.items().isEmpty() || root.selectFirst("pubdate") != null));
        if (!isSubFeed) {
            channel(document, root, text, report);
        }
        ItemCheck items = new ItemCheck(requirements, options, style, clock, report);
        for (Slice slice : document.items()) {
            try {
                Element item = document.element(slice, true);
                if (isSubFeed) {
                    items.checkEntry(slice, item);
                } else {
                    items.checkStory(slice, item, document.text(slice));
                    subFeeds.addAll(item.select("> yandex|online").eachText());
                }
            } catch (Unreadable e) {
                report.at(slice.start(), e.finding());
            } catch (Limit.Exceeded e) {
                report.at(slice.start(), e.finding());
            }
        }
    }

    private void channel(RssDocument document, Element root, String text, Report report) {
        int at = document.surroundings().get(0).start();
        NAMESPACES.forEach((prefix, uri) -> {
            if (text.contains("<" + prefix + ":")
                    && !root.attr("xmlns:" + prefix).equals(uri)) {
                report.at(at, Rule.NOT_RSS.finding("<rss> must declare xmlns:" + prefix + "=\"" + uri + "\""));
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
                report.at(at, Rule.CHANNEL_INCOMPLETE.finding("the channel has no valid <" + name + ">"));
            }
        }
        if (requirements.needsLogos() && !hasAddress(own, "yandex|logo:not([type]), image > url")) {
            report.at(at, Rule.LOGO_MISSING.finding("the channel has no valid <yandex:logo>"));
        }
        if (requirements.needsLogos() && !hasAddress(own, "yandex|logo[type=square]")) {
            report.at(at, Rule.LOGO_MISSING.finding("the channel has no valid <yandex:logo type=\"square\">"));
        }
    }

    private static boolean hasAddress(Elements elements, String selector) {
        return elements.select(selector).stream().anyMatch(element -> Links.page(element.text(), null) != null);
    }
}
