package dev.vestnik.clean.media;

import static java.util.Comparator.comparing;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.vestnik.clean.HouseStyle;
import dev.vestnik.clean.Links;
import dev.vestnik.clean.MediaTypes;
import dev.vestnik.model.Block;
import dev.vestnik.model.Enclosure;
import dev.vestnik.model.Figure;
import dev.vestnik.model.Finding;
import dev.vestnik.model.Finding.Level;
import dev.vestnik.model.Size;
import dev.vestnik.model.Video;
import dev.vestnik.model.rules.Checks;
import dev.vestnik.model.rules.Findings;
import dev.vestnik.model.rules.Limit;
import dev.vestnik.model.rules.Rule;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Gathers a story's media from its fields and its body: each once, at its best size, and only if Yandex can use it. */
public final class MediaCollector {
    private final HouseStyle style;
    private final Findings findings;
    private final Map<String, Enclosure> enclosures = new LinkedHashMap<>();
    private final List<Video> videos = new ArrayList<>();
    private final Set<String> videoAddresses = new HashSet<>();

    /** Maps a picture's {@link Copies#identity} to its key in {@code enclosures}, so all its sizes share one key. */
    private final Map<String, String> chosen = new HashMap<>();

    public MediaCollector(HouseStyle style, Findings findings) {
        this.style = style;
        this.findings = findings;
    }

    /** The collected files, with pictures first, since Yandex and Dzen take the first enclosure as the cover. */
    public List<Enclosure> enclosures() {
        return enclosures.values().stream()
                .sorted(comparing(file -> !file.isImage()))
                .toList();
    }

    public List<Video> videos() {
        return List.copyOf(videos);
    }

    /**
     * Adds one picture, choosing the largest of {@code variants}, which are its files in different sizes.
     *
     * @param ifUntyped the level of the finding to add if the picture's MIME type cannot be told
     * @return a provisional URL, which {@link #withLargestCopies} later replaces; null if the picture is left out
     */
    public @Nullable String addPicture(List<Enclosure> variants, @Nullable String base, Level ifUntyped) {
        Findings flaws = new Findings();
        List<Enclosure> usable = variants.stream()
                .flatMap(variant -> Stream.ofNullable(usable(variant, base, ifUntyped, flaws)))
                .toList();
        Enclosure largest = usable.stream()
                .max(comparing(MediaCollector::isLargeEnough).thenComparing(MediaCollector::extent))
                .orElse(null);
        if (largest == null) {
            flaws.list().stream().limit(1).forEach(findings::add);
            return null;
        }
        // Look for a larger original only if there is one size. A list of several already includes the original.
        Enclosure best = usable.size() == 1 ? Copies.usable(largest) : largest;
        if (isUnwanted(best)) {
            return null;
        }
        List<String> copies =
                usable.stream().map(variant -> Copies.identity(variant.url())).toList();
        String key = copies.stream()
                .map(chosen::get)
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
        if (key == null && !keeps(best.url(), best.size())) {
            return null;
        }
        String first = requireNonNullElse(key, best.url());
        copies.forEach(copy -> chosen.put(copy, first));
        enclosures.merge(first, best, (known, next) -> isLarger(next, known) ? next : known);
        Limit.LIST_LENGTH.enforce(enclosures.size());
        return first;
    }

    /** Returns the body with each figure's URL replaced by its largest copy's, and repeated figures removed. */
    public List<Block> withLargestCopies(List<Block> body) {
        if (enclosures.isEmpty()) {
            return body;
        }
        Set<String> shown = new HashSet<>();
        return body.stream()
                .filter(block -> !(block instanceof Figure figure) || shown.add(figure.url()))
                .map(block -> block instanceof Figure figure
                        ? new Figure(
                                requireNonNull(enclosures.get(figure.url())).url(), figure.caption())
                        : block)
                .toList();
    }

    /** Call this for an icon or the like. Returns true, and adds a finding, unless the source's settings keep them. */
    public boolean dropsDecoration(String address) {
        if (style.applies(Rule.IMAGE_DECORATION)) {
            findings.add(Rule.IMAGE_DECORATION, "image-is-decoration", address);
        }
        return style.applies(Rule.IMAGE_DECORATION);
    }

    private boolean isUnwanted(Enclosure picture) {
        if (style.clutter().images().stream().anyMatch(pattern -> pattern.matches(picture.url()))) {
            findings.add(Rule.IMAGE_DECORATION, "image-removed-by-setting", picture.url());
            return true;
        }
        boolean isLarge = picture.size().isKnown() && isLargeEnough(picture);
        return !isLarge && Decorations.isCertain(picture.url()) && dropsDecoration(picture.url());
    }

    private static boolean isLarger(Enclosure next, Enclosure known) {
        if (!isLargeEnough(next)) {
            return false;
        }
        boolean isReduced = Copies.isReduced(next.url());
        if (isReduced != Copies.isReduced(known.url())) {
            return !isReduced;
        }
        return !next.url().equals(known.url()) && known.size().longSide() > 0 && extent(next) > extent(known);
    }

    /** Adds the picture, file or video player at the URL. Returns a figure for a picture that is kept, else null. */
    public @Nullable Figure addAddress(String address, @Nullable String base) {
        Enclosure file = new Enclosure(address, "", 0, Size.UNKNOWN);
        if (MediaTypes.isImage(address)) {
            String url = addPicture(List.of(file), base, Level.FIXED);
            return url == null ? null : new Figure(url, null);
        }
        if (MediaTypes.ofAddress(address) != null) {
            addFile(file, base);
        } else if (MediaTypes.isPlayer(address)) {
            addVideo(new Video(List.of(), address, List.of()), base);
        }
        return null;
    }

    public void addFile(Enclosure file, @Nullable String base) {
        Enclosure usable = usable(file, base, Level.FIXED, findings);
        if (usable != null && usable.isImage()) {
            addPicture(List.of(usable), base, Level.FIXED);
        } else if (usable != null) {
            enclosures.putIfAbsent(usable.url(), usable);
            Limit.LIST_LENGTH.enforce(enclosures.size());
        }
    }

    public void addVideo(Video video, @Nullable String base) {
        List<Video.Rendition> contents = new ArrayList<>();
        for (Video.Rendition content : video.contents()) {
            String url = address(content.url(), base, findings);
            boolean secondDefault = content.isDefault() && contents.stream().anyMatch(Video.Rendition::isDefault);
            if (secondDefault) {
                findings.add(Rule.MEDIA_INVALID, "video-many-defaults", content.url());
            }
            if (url != null) {
                contents.add(new Video.Rendition(
                        url, MediaTypes.of(content.type(), url), content.isDefault() && !secondDefault));
            }
        }
        String player =
                video.player() == null || video.player().isBlank() ? null : address(video.player(), base, findings);
        if (player == null && contents.isEmpty()) {
            findings.add(Rule.MEDIA_INVALID, "video-without-content");
            return;
        }
        List<Video.Thumbnail> thumbnails = new ArrayList<>();
        for (Video.Thumbnail thumbnail : video.thumbnails()) {
            String url = address(thumbnail.url(), base, findings);
            if (url != null && keeps(url, thumbnail.size())) {
                thumbnails.add(new Video.Thumbnail(url, thumbnail.size()));
            }
        }
        List<String> addresses = Stream.concat(contents.stream().map(Video.Rendition::url), Stream.ofNullable(player))
                .toList();
        if (!videoAddresses.containsAll(addresses)) {
            videoAddresses.addAll(addresses);
            videos.add(new Video(contents, player, thumbnails));
            Limit.LIST_LENGTH.enforce(videos.size());
        }
    }

    private boolean keeps(String url, Size size) {
        Optional<Finding> small = Checks.imageSize(url, size).filter(unused -> style.applies(Rule.IMAGE_SMALL));
        small.ifPresent(findings::add);
        return small.isEmpty();
    }

    private static @Nullable Enclosure usable(
            Enclosure file, @Nullable String base, Level ifUntyped, Findings findings) {
        String url = address(file.url(), base, findings);
        if (url == null) {
            return null;
        }
        String type = MediaTypes.of(file.type(), url);
        if (type == null) {
            findings.add(Rule.MEDIA_INVALID.finding(ifUntyped, "file-without-type", url));
            return null;
        }
        return new Enclosure(url, type, file.length(), file.size());
    }

    private static @Nullable String address(String given, @Nullable String base, Findings findings) {
        String url = Links.absolute(given, base);
        if (url == null) {
            findings.add(Rule.MEDIA_INVALID, given.isBlank() ? "file-without-url" : "file-not-http", given);
        }
        return url;
    }

    private static boolean isLargeEnough(Enclosure picture) {
        return Checks.imageSize(picture.url(), picture.size()).isEmpty();
    }

    private static long extent(Enclosure picture) {
        Size size = picture.size();
        return (long) size.longSide() * (size.isKnown() ? size.shortSide() : size.longSide());
    }
}
