package dev.vestnik.connector.page.data;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Comparator.comparingLong;
import static java.util.Objects.requireNonNullElse;

import dev.vestnik.source.PayloadText;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Decodes a page. Servers often declare a charset that the page is not in, so a declaration counts only if the bytes
 * agree. Unlike a feed, a page has enough text to tell the Cyrillic code pages apart when nothing is declared.
 */
public final class PageCharset {
    private static final Pattern META =
            Pattern.compile("(?i)<meta\\s[^<>]{0,200}?charset\\s*+=\\s*+[\"']?+([\\w-]{1,40}+)");
    private static final int META_REACH = 64 * 1024;
    private static final List<Charset> CYRILLIC = Stream.of("windows-1251", "KOI8-R", "IBM866", "ISO-8859-5")
            .map(Charset::forName)
            .toList();

    /** The eight most frequent small letters, which make up over half of any Russian text. */
    private static final String FREQUENT = "\u043e\u0435\u0430\u0438\u043d\u0442\u0441\u0440";

    private PageCharset() {}

    public static String decoded(byte[] page, @Nullable String contentType, @Nullable Charset configured) {
        if (page.length > 1 && (page[0] & 0xFE) == 0xFE && (page[0] ^ page[1]) == 1) {
            return new String(page, StandardCharsets.UTF_16);
        }
        String unicode = new String(page, UTF_8);
        if (isSound(unicode)) {
            return unicode.startsWith("\uFEFF") ? unicode.substring(1) : unicode;
        }
        Matcher meta = META.matcher(new String(page, 0, Math.min(page.length, META_REACH), ISO_8859_1));
        Stream<Charset> declared = Stream.of(
                        PayloadText.named(PayloadText.charsetIn(contentType)),
                        meta.find() ? PayloadText.named(meta.group(1)) : null,
                        configured)
                .filter(Objects::nonNull)
                .filter(charset -> !charset.name().startsWith("UTF") && !charset.equals(US_ASCII))
                .map(charset -> charset.equals(ISO_8859_1) ? Charset.forName("windows-1252") : charset);
        Charset likely = likeliestCyrillic(page);
        return new String(
                page,
                declared.filter(charset -> likely == null || isPlausible(charset, likely, page))
                        .findFirst()
                        .orElse(requireNonNullElse(likely, CYRILLIC.get(0))));
    }

    /** Whether most of the non-ASCII characters decoded. A teaser cut in mid-character spoils only a few. */
    private static boolean isSound(String unicode) {
        return unicode.indexOf('\uFFFD') < 0
                || 2 * unicode.chars().filter(c -> c == '\uFFFD').count()
                        < unicode.chars().filter(c -> c > 0x7F).count();
    }

    /** The code page in which the page reads most like Russian; null if its non-ASCII bytes do not form words. */
    private static @Nullable Charset likeliestCyrillic(byte[] page) {
        int high = 0;
        int paired = 0;
        for (int i = 1; i < page.length; i++) {
            high += page[i] < 0 ? 1 : 0;
            paired += page[i] < 0 && page[i - 1] < 0 ? 1 : 0;
        }
        return 2 * paired <= high
                ? null
                : CYRILLIC.stream()
                        .max(comparingLong(charset -> frequentLetters(page, charset)))
                        .orElse(null);
    }

    /** Whether to believe a declared charset although the page reads like Russian in {@code likely}. */
    private static boolean isPlausible(Charset declared, Charset likely, byte[] page) {
        boolean isMultibyte = declared.canEncode() && declared.newEncoder().maxBytesPerChar() > 1;
        return isMultibyte || 4 * frequentLetters(page, declared) >= 3 * frequentLetters(page, likely);
    }

    private static long frequentLetters(byte[] page, Charset charset) {
        return new String(page, charset)
                .chars()
                .filter(c -> c > 0x7F && FREQUENT.indexOf(c) >= 0)
                .count();
    }
}
