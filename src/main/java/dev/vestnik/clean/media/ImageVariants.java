package dev.vestnik.clean.media;

import static java.util.Objects.requireNonNullElse;

import dev.vestnik.clean.MediaTypes;
import dev.vestnik.model.Enclosure;
import dev.vestnik.model.Size;
import dev.vestnik.model.rules.Limit;
import dev.vestnik.source.Amounts;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jsoup.nodes.Element;
import org.jspecify.annotations.Nullable;

/** Finds the files behind an {@code <img>}: lazy sources, {@code srcset}, and the original behind a thumbnail. */
public final class ImageVariants {
    private static final List<String> SOURCES =
            List.of("data-src", "data-lazy-src", "data-lazy", "data-original", "data-echo", "src");
    private static final List<String> ORIGINALS = List.of("data-full-url", "data-orig-file", "data-preview-src");
    private static final List<String> SOURCE_SETS = List.of("data-srcset", "data-lazy-srcset", "srcset");
    private static final Pattern CANDIDATE =
            Pattern.compile("(?:^|(?<=[\\s,]))([^\\s,]\\S*+)\\s++(\\d{1,5})(\\.\\d{1,3})?([wx])\\s*+(?:,|$)");
    private static final int MOST_CANDIDATES = 30;

    /** WordPress names each reduced copy after its original: {@code bridge-150x150.jpg}. */
    private static final Pattern WORDPRESS_COPY = Pattern.compile("-\\d{2,4}x\\d{2,4}(?=\\.[a-zA-Z]{3,4}(?:\\?|$))");

    /** The pixel width assumed, for ranking only, if a picture gives none. It must be large enough for Yandex. */
    private static final int NOMINAL_WIDTH = 600;

    /** The size of a tracking pixel, and of the blank that holds a lazy picture's place. */
    private static final Size PLACEHOLDER = new Size(1, 1);

    private static final Pattern STYLED_SIDE =
            Pattern.compile("(?i)(?<![\\w-])(width|height) *+: *+(\\d{1,5})(?:\\.\\d++)?px");

    private ImageVariants() {}

    public static List<Enclosure> of(Element img) {
        String source = first(img, SOURCES);
        Size shown = shownSize(img);
        if (shown.equals(PLACEHOLDER) && !source.equals(img.attr("src").strip())) {
            shown = Size.UNKNOWN;
        }
        List<Enclosure> variants = candidates(first(img, SOURCE_SETS), shown);
        String original = original(img, source, variants.isEmpty());
        if (original != null && !shown.equals(PLACEHOLDER)) {
            return List.of(file(original, Size.UNKNOWN));
        }
        if (!source.isEmpty()
                && variants.stream().noneMatch(variant -> variant.url().equals(source))) {
            variants.add(file(source, shown));
        }
        return variants;
    }

    /** The address that the element shows once any lazy loading is done. */
    public static String source(Element img) {
        return first(img, SOURCES);
    }

    /** The size from {@code width} and {@code height}, else from the CSS style. The file itself may be larger. */
    public static Size shownSize(Element img) {
        Map<String, String> styled = new HashMap<>();
        STYLED_SIDE
                .matcher(img.attr("style"))
                .results()
                .forEach(side -> styled.put(side.group(1).toLowerCase(Locale.ROOT), side.group(2)));
        if (Set.of("0", "1").contains(styled.getOrDefault("width", ""))) {
            return PLACEHOLDER;
        }
        Size given = Amounts.size(img.attr("width"), img.attr("height"));
        return given.longSide() > 0
                ? given
                : Amounts.size(styled.getOrDefault("width", ""), styled.getOrDefault("height", ""));
    }

    private static @Nullable String original(Element img, String source, boolean isOnlyCopy) {
        Element link = img.parent();
        String target = link != null && link.nameIs("a") && MediaTypes.isImage(link.attr("href"))
                ? link.attr("href").strip()
                : first(img, ORIGINALS);
        if (MediaTypes.isImage(target) && !target.equals(source)) {
            return target;
        }
        Matcher copy = WORDPRESS_COPY.matcher(source);
        boolean isWordPress =
                source.contains("/wp-content/uploads/") || img.className().contains("attachment-");
        return isOnlyCopy && isWordPress && copy.find() ? copy.replaceFirst("") : null;
    }

    private static List<Enclosure> candidates(String sourceSet, Size shown) {
        List<Enclosure> variants = new ArrayList<>();
        Matcher candidate = CANDIDATE.matcher(sourceSet.length() > Limit.LINE_LENGTH.most() ? "" : sourceSet);
        while (candidate.find() && variants.size() < MOST_CANDIDATES) {
            double amount = Double.parseDouble(candidate.group(2) + requireNonNullElse(candidate.group(3), ""));
            // A density such as 2x gives no width unless the shown width is known, but it still ranks the files.
            double width = candidate.group(4).equals("w")
                    ? amount
                    : amount * (shown.width() > 0 ? shown.width() : NOMINAL_WIDTH);
            double height = shown.isKnown() ? width * shown.height() / shown.width() : 0;
            variants.add(file(candidate.group(1), new Size((int) width, (int) Math.round(height))));
        }
        return variants;
    }

    private static String first(Element img, List<String> attributes) {
        return attributes.stream()
                .map(name -> img.attr(name).strip())
                .filter(value -> !value.isEmpty() && !value.startsWith("data:"))
                .findFirst()
                .orElse("");
    }

    private static Enclosure file(String url, Size size) {
        return new Enclosure(url, "", 0, size);
    }
}
