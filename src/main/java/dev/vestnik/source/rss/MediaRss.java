package dev.vestnik.source.rss;

import dev.vestnik.model.Enclosure;
import dev.vestnik.model.Video;
import dev.vestnik.model.rules.DocumentTypes;
import dev.vestnik.model.rules.Limit;
import dev.vestnik.source.Amounts;
import dev.vestnik.source.RawMedia;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jsoup.nodes.Element;

/**
 * Reads an item's Media RSS elements. Rome's module would lose a {@code media:player} that is a direct child of a {@code
 * media:group}, which is where Yandex's format puts it.
 */
final class MediaRss {

    private static final Pattern IMAGE_FILE = Pattern.compile("(?i)\\.(?:jpe?g|png|gif|webp|avif)(?:[?#]|$)");

    private final List<RawMedia.Picture> pictures = new ArrayList<>();
    private final List<Enclosure> files;
    private final List<Video> videos = new ArrayList<>();

    private MediaRss(List<Enclosure> enclosures) {
        files = new ArrayList<>(enclosures);
    }

    static RawMedia read(Element item, List<Enclosure> enclosures) {
        MediaRss media = new MediaRss(enclosures);
        List<Element> groups = RssTree.children(item, "media:group");
        List<Element> contents = RssTree.children(item, "media:content");
        Limit.LIST_LENGTH.enforce(item.children().stream()
                .filter(element -> element.normalName().startsWith("media:"))
                .count());
        groups.forEach(group -> media.add(RssTree.children(group, "media:content"), group.children()));
        List<Element> shared = item.children().stream()
                .filter(child -> child.nameIs("media:player") || child.nameIs("media:thumbnail"))
                .toList();
        contents.forEach(content -> media.add(List.of(content), shared));
        if (contents.isEmpty() && !RssTree.children(item, "media:player").isEmpty()) {
            media.add(List.of(), shared);
        }
        List<Enclosure> thumbnails = RssTree.children(item, "media:thumbnail").stream()
                .map(MediaRss::file)
                .toList();
        if (!thumbnails.isEmpty()
                && media.pictures.isEmpty()
                && media.videos.isEmpty()
                && enclosures.stream().noneMatch(Enclosure::isImage)) {
            media.pictures.add(new RawMedia.Picture(thumbnails));
        }
        return new RawMedia(media.pictures, media.files, media.videos);
    }

    /**
     * Adds one picture, file or video. {@code contents} are its {@code media:content} elements, one for each size or
     * format. A video's player and thumbnails are looked for in those elements' children and in {@code beside}.
     */
    private void add(List<Element> contents, List<Element> beside) {
        if (!contents.isEmpty() && contents.stream().allMatch(content -> is("image", content))) {
            pictures.add(
                    new RawMedia.Picture(contents.stream().map(MediaRss::file).toList()));
            return;
        }
        if (!contents.isEmpty() && contents.stream().allMatch(content -> is("audio", content) || isDocument(content))) {
            files.add(file(contents.get(0)));
            return;
        }
        List<Element> parts = Stream.concat(
                        contents.stream().flatMap(content -> content.children().stream()), beside.stream())
                .toList();
        videos.add(new Video(
                contents.stream()
                        .filter(content -> content.hasAttr("url"))
                        .map(content -> new Video.Rendition(
                                content.attr("url"),
                                content.attr("type"),
                                content.attr("isdefault").strip().equalsIgnoreCase("true")))
                        .toList(),
                named(parts, "media:player")
                        .map(player -> player.attr("url"))
                        .findFirst()
                        .orElse(null),
                named(parts, "media:thumbnail")
                        .map(MediaRss::file)
                        .map(file -> new Video.Thumbnail(file.url(), file.size()))
                        .toList()));
    }

    private static Stream<Element> named(List<Element> elements, String name) {
        return elements.stream().filter(element -> element.nameIs(name));
    }

    private static boolean is(String medium, Element content) {
        String said = (content.hasAttr("medium") ? content.attr("medium") : content.attr("type"))
                .strip()
                .toLowerCase(Locale.ROOT);
        return said.isEmpty()
                ? medium.equals("image")
                        && IMAGE_FILE.matcher(content.attr("url")).find()
                : said.startsWith(medium);
    }

    /** Whether the element links to a document. Video is ruled out first, as playlists have application/ types too. */
    private static boolean isDocument(Element content) {
        return !is("video", content)
                && (is("document", content) || DocumentTypes.isDocument(content.attr("url"), content.attr("type")));
    }

    private static Enclosure file(Element element) {
        return new Enclosure(
                element.attr("url"),
                element.attr("type"),
                Amounts.parse(element.attr("filesize")).orElse(0),
                Amounts.size(element.attr("width"), element.attr("height")));
    }
}
