package dev.vestnik.desk.status;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.mapping;
import static java.util.stream.Collectors.partitioningBy;
import static java.util.stream.Collectors.toList;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Element;
import org.jsoup.parser.Parser;
import org.jsoup.select.Elements;
import org.jspecify.annotations.Nullable;

/** A story as an outlet gets it. It is read back from the item's XML, so it cannot differ from the feed. */
public record OutletView(
        String title,
        @Nullable String description,
        List<String> paragraphs,
        List<String> pictures,
        List<String> otherMedia) {
    static OutletView of(String xml) {
        Element item = Jsoup.parse(xml, Parser.xmlParser());
        Element html = Jsoup.parseBodyFragment(
                        item.getElementsByTag("content:encoded").text())
                .body();
        Elements files = item.select("enclosure, media|content, media|player, media|thumbnail");
        Map<Boolean, List<String>> media = files.stream()
                .collect(partitioningBy(
                        file -> file.attr("type").startsWith("image/") || file.nameIs("media:thumbnail"),
                        mapping(file -> file.attr("url"), toList())));
        Element description = item.selectFirst("description");
        return new OutletView(
                item.select("item > title, news|title").text(),
                description == null ? null : description.text(),
                Stream.concat(
                                item.getElementsByTag("yandex:full-text").stream()
                                        .flatMap(text -> text.wholeText().lines()),
                                html.select("p:not(li p), h1, h2, h3, h4, li, figcaption").stream()
                                        .map(Element::text))
                        .filter(line -> !line.isBlank())
                        .toList(),
                Stream.concat(requireNonNull(media.get(true)).stream(), html.select("img").eachAttr("src").stream())
                        .distinct()
                        .toList(),
                requireNonNull(media.get(false)));
    }
}
