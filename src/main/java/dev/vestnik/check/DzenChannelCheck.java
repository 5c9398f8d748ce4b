package dev.vestnik.check;

import dev.vestnik.clean.MediaTypes;
import dev.vestnik.model.Finding;
import dev.vestnik.model.Finding.Level;
import dev.vestnik.model.rules.DzenLimits;
import dev.vestnik.model.rules.Rule;
import dev.vestnik.source.rss.RssDocument.Slice;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jsoup.nodes.Element;

/** Checks the items of a Dzen feed that reach the publisher's channel. The width of their pictures needs {@code --deep}. */
final class DzenChannelCheck {
    private static final Pattern UTM_PARAMETER = Pattern.compile("(?i)[?&]utm_");

    private final Report report;
    private final SharedFaults faults = new SharedFaults();
    private int items;
    private boolean isChannelFeed;

    DzenChannelCheck(Report report) {
        this.report = report;
    }

    static boolean reachesChannel(Element item) {
        return DzenLimits.CHANNEL_TYPES.contains(item.select("> contenttype").text());
    }

    /** Takes each item of the feed, with its parsed HTML. */
    void check(Slice slice, Element item, Element body) {
        items++;
        if (!reachesChannel(item)) {
            return;
        }
        isChannelFeed = true;
        int line = report.lineOf(slice, item);
        int length = (int) body.text().codePoints().count();
        // An item with nothing in it has the finding text-missing.
        if (length < DzenLimits.SHORTEST_CHANNEL_TEXT && (length > 0 || body.selectFirst("img") != null)) {
            faults.add(line, Rule.TEXT_SHORT.finding("check.channel-short", length, DzenLimits.SHORTEST_CHANNEL_TEXT));
        }
        Stream.concat(item.select("> link").eachText().stream(), body.select("a").eachAttr("href").stream())
                .filter(UTM_PARAMETER.asPredicate())
                .findFirst()
                .ifPresent(link -> add(line, link, Rule.LINK_TRACKING.finding("check.channel-utm")));
        Stream.concat(item.select("> enclosure").stream(), body.select("img").stream())
                .filter(picture ->
                        DzenLimits.TYPE_NOT_IN_CHANNEL.equals(MediaTypes.of(picture.attr("type"), address(picture))))
                .findFirst()
                .ifPresent(picture ->
                        add(line, address(picture), Rule.IMAGE_TYPE.finding(Level.WARNING, "check.channel-avif")));
    }

    void finish() {
        report.addAll(faults);
        if (isChannelFeed && items > DzenLimits.MOST_CHANNEL_ITEMS) {
            report.atLine(
                    1,
                    Rule.FEED_SIZE.finding(Level.REJECTED, "check.channel-full", items, DzenLimits.MOST_CHANNEL_ITEMS));
        }
    }

    private void add(int line, String address, Finding fault) {
        faults.add(line, SharedFaults.about(address, fault));
    }

    private static String address(Element picture) {
        return picture.attr(picture.nameIs("img") ? "src" : "url");
    }
}
