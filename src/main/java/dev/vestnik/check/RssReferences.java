package dev.vestnik.check;

import dev.vestnik.check.Reference.Use;
import dev.vestnik.clean.Links;
import dev.vestnik.clean.MediaTypes;
import dev.vestnik.clean.date.Dates;
import dev.vestnik.clean.html.HtmlTags;
import dev.vestnik.outlet.Requirements;
import dev.vestnik.source.rss.RssDocument.Slice;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Element;
import org.jsoup.select.Elements;
import org.jspecify.annotations.Nullable;

/** Collects the logos, pictures and links of an RSS feed. An address that is not valid is left to the other checks. */
final class RssReferences {
    /** The start of a text is its first paragraph, with the next ones until it has this many characters. */
    private static final int SHORTEST_START = 40;

    private static final int LONGEST_START = 300;

    private final Requirements requirements;
    private final Dates dates;
    private final Report report;
    private final List<Reference> found;
    private @Nullable String home;

    /** Adds what it finds to {@code found}. */
    RssReferences(Requirements requirements, Dates dates, Report report, List<Reference> found) {
        this.requirements = requirements;
        this.dates = dates;
        this.report = report;
        this.found = found;
    }

    /** Takes the channel's own elements. One that stands after the items is reported at the channel's first line. */
    void addChannel(Slice top, Elements own) {
        home = own.stream()
                .filter(element -> element.nameIs("link"))
                .findFirst()
                .map(link -> Links.page(link.text(), null))
                .orElse(null);
        if (requirements.needsLogos()) {
            Elements standard = own.select("yandex|logo:not([type])");
            addLogos(top, standard.isEmpty() ? own.select("image > url") : standard, false);
            addLogos(top, own.select("yandex|logo[type=square]"), true);
        }
    }

    private void addLogos(Slice top, Elements logos, boolean isSquare) {
        for (Element logo : logos) {
            String address = Links.page(logo.text(), null);
            if (address != null) {
                found.add(new Reference.Logo(address, report.lineOf(top, logo), isSquare));
            }
        }
    }

    void addItem(Slice slice, Element item) {
        Requirements.Html html = requirements.html();
        Element body =
                html == null ? HtmlCheck.parsed(item.selectFirst("> yandex|full-text")) : HtmlCheck.body(item, html);
        boolean isInChannel = DzenChannelCheck.reachesChannel(item);
        Set<String> seen = new HashSet<>();
        for (Element picture : item.select("enclosure[type^=image], media|thumbnail")) {
            String address = Links.page(picture.attr("url"), null);
            if (address != null && seen.add(address)) {
                found.add(new Reference.Picture(
                        address,
                        report.lineOf(slice, picture),
                        picture.nameIs("enclosure") ? MediaTypes.of(picture.attr("type"), address) : null,
                        html == null ? Use.YANDEX : isInChannel ? Use.DZEN_CHANNEL : Use.DZEN_COVER));
            }
        }
        for (String source :
                html == null ? List.<String>of() : body.select("img").eachAttr("src")) {
            String address = Links.page(source, null);
            if (address != null && seen.add(address)) {
                found.add(new Reference.Picture(
                        address, report.lineOf(slice, item), null, isInChannel ? Use.DZEN_CHANNEL : Use.DZEN_TEXT));
            }
        }
        Element link = item.selectFirst("> link");
        String address = link == null ? null : Links.page(link.text(), null);
        if (link != null && address != null) {
            // A broadcast's text may be its description, or an entry that has long left the top of the page.
            boolean isBroadcast = item.selectFirst("> yandex|online") != null;
            found.add(new Reference.Story(
                    address,
                    report.lineOf(slice, link),
                    title(item),
                    isBroadcast ? "" : start(body),
                    publishedAt(item),
                    home));
        }
    }

    /** A title is plain text, in which a bracket is no tag, unless the feed has put HTML there. */
    private static String title(Element item) {
        String title = item.select("> title").text();
        return HtmlTags.firstIn(title).isPresent() ? Jsoup.parse(title).text() : title;
    }

    private static String start(Element body) {
        body.select("figure").remove();
        body.select("p, li, div, blockquote, h1, h2, h3, h4").forEach(block -> block.appendText("\n"));
        StringBuilder start = new StringBuilder();
        body.wholeText()
                .lines()
                .filter(line -> !line.isBlank())
                .takeWhile(line -> start.length() < SHORTEST_START)
                .forEach(line -> start.append(line.strip()).append('\n'));
        return start.substring(0, Math.min(start.length(), LONGEST_START)).strip();
    }

    private @Nullable Instant publishedAt(Element item) {
        String given = item.select("> pubdate").text();
        try {
            return ItemCheck.RFC_822.matcher(given).matches() ? dates.read(given) : null;
        } catch (Dates.Invalid e) {
            return null; // ItemCheck reports it.
        }
    }
}
