package dev.vestnik.source;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.vestnik.model.Finding;
import dev.vestnik.model.Message;
import dev.vestnik.model.rules.Rule;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CodingErrorAction;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A payload decoded to text. The charset is the one evident from the bytes, else the one in the XML declaration, else
 * the source's configured one. A legacy code page is never guessed.
 *
 * @param declared what an XML declaration says, true or not
 */
public record PayloadText(
        String text, Charset charset, @Nullable String declared) {
    /** Replaces bytes that could not be decoded. It is a Unicode noncharacter, so no real text has it. */
    private static final String DAMAGE = "\uFDD0";

    private static final char BYTE_ORDER_MARK = '\uFEFF';
    private static final Pattern DECLARATION =
            Pattern.compile("(?i)<\\?xml[^>]*?\\sencoding\\s*+=\\s*+[\"']([^\"']{1,40})[\"']");
    private static final Pattern CHARSET_PARAMETER = Pattern.compile("(?i);\\s*+charset\\s*+=\\s*+\"?([^\";\\s]++)");
    private static final int DECLARATION_REACH = 1024;
    private static final int PIECE_LENGTH = 64 * 1024;

    public static PayloadText of(byte[] payload, SourceOptions source) throws Unreadable {
        Charset wide = wideCharset(payload);
        Charset unicode = wide == null ? UTF_8 : wide;
        String text = decoded(payload, unicode);
        String declared = declaredIn(text);
        if (wide != null || isMostlySound(text)) {
            return new PayloadText(
                    !text.isEmpty() && text.charAt(0) == BYTE_ORDER_MARK ? text.substring(1) : text, unicode, declared);
        }
        List<Charset> candidates = Stream.of(named(declared), source.charset())
                .flatMap(Stream::ofNullable)
                .toList();
        for (Charset charset : candidates) {
            String legacy = decoded(payload, charset);
            if (!legacy.contains(DAMAGE) && !Mojibake.hasWrongCodePage(legacy)) {
                return new PayloadText(legacy, charset, declared);
            }
        }
        Message tried = Stream.concat(Stream.of(UTF_8), candidates.stream())
                .map(Charset::name)
                .distinct()
                .map(Message::plain)
                .reduce((one, other) -> Message.of("either", one, other))
                .orElseThrow();
        throw new Unreadable(Rule.ENCODING.finding("charset-unknown", tried, source.setting("charset")));
    }

    /**
     * Re-encodes the payload as UTF-8 if only its HTTP {@code Content-Type} tells its charset, so that it can be
     * decoded later without that header. Otherwise returns the payload unchanged.
     */
    public static byte[] withoutHeader(byte[] payload, @Nullable String contentType, SourceOptions source) {
        Charset charset = named(charsetIn(contentType));
        if (charset == null || charset.equals(UTF_8)) {
            return payload;
        }
        try {
            PayloadText read = of(payload, source.with(charset));
            return read.charset().equals(charset) && !charset.equals(named(read.declared()))
                    ? DECLARATION
                            .matcher(read.text())
                            .replaceFirst(read.declared() == null ? "$0" : "<?xml version=\"1.0\"")
                            .getBytes(UTF_8)
                    : payload;
        } catch (Unreadable e) {
            return payload; // Servers send a default whatever the file is in, so the source's charset may yet fit.
        }
    }

    public static @Nullable String charsetIn(@Nullable String contentType) {
        Matcher parameter = CHARSET_PARAMETER.matcher(contentType == null ? "" : contentType);
        return parameter.find() ? parameter.group(1) : null;
    }

    /**
     * Converts a UTF-16 or UTF-32 file to UTF-8, and returns any other file unchanged. Each ASCII character is then one
     * byte, so the caller can split the file between events without decoding it.
     */
    public static byte[] narrowed(byte[] file) {
        Charset wide = wideCharset(file);
        if (wide == null) {
            return file;
        }
        // The size is measured in a first pass, because a growing buffer needs three times the memory.
        AtomicInteger size = new AtomicInteger();
        transcode(file, wide, piece -> size.addAndGet(piece.remaining()));
        ByteBuffer narrow = ByteBuffer.allocate(size.get());
        transcode(file, wide, narrow::put);
        return narrow.array();
    }

    private static void transcode(byte[] file, Charset charset, Consumer<ByteBuffer> pieces) {
        CharsetDecoder decoder = marking(charset);
        ByteBuffer rest = ByteBuffer.wrap(file);
        CharBuffer piece = CharBuffer.allocate(PIECE_LENGTH);
        for (boolean hasMore = true; hasMore; piece.clear()) {
            hasMore = decoder.decode(rest, piece, true).isOverflow();
            pieces.accept(UTF_8.encode(piece.flip()));
        }
    }

    private static CharsetDecoder marking(Charset charset) {
        return charset.newDecoder()
                .onMalformedInput(CodingErrorAction.REPLACE)
                .onUnmappableCharacter(CodingErrorAction.REPLACE)
                .replaceWith(DAMAGE);
    }

    /** A minimal XML declaration with the encoding that the text declares; "" if the text declares none. */
    public static String declaration(String text) {
        String declared = declaredIn(text);
        return declared == null ? "" : "<?xml version=\"1.0\" encoding=\"" + declared + "\"?>";
    }

    /** The charset of this name, which may be spelled like {@code win1251}; null if there is none. */
    public static @Nullable Charset named(@Nullable String name) {
        try {
            return name == null ? null : Charset.forName(name.replaceFirst("(?i)^win(?:dows)?-?(?=\\d)", "windows-"));
        } catch (IllegalArgumentException e) {
            return null;
        }
    }

    /** Whether the charset named {@code claimed} (null means UTF-8) is wrong: it would decode to a different text. */
    public boolean belies(@Nullable String claimed) {
        return !charset.equals(claimed == null ? UTF_8 : named(claimed))
                && (!charset.equals(UTF_8) || text.chars().anyMatch(c -> c > 0x7F));
    }

    /** A finding that rejects the event if its text has {@link #DAMAGE}, the mark of undecodable bytes; else empty. */
    public static Optional<Finding> damageIn(String part) {
        int at = part.indexOf(DAMAGE);
        return at < 0
                ? Optional.empty()
                : Optional.of(Rule.ENCODING.finding("broken-bytes", part.substring(Math.max(0, at - 40), at)));
    }

    /** The encoding in the XML declaration, or null. A declaration inside JSON is not the payload's own. */
    private static @Nullable String declaredIn(String text) {
        int json = text.indexOf('{');
        Matcher declaration =
                DECLARATION.matcher(text).region(0, Math.min(json < 0 ? text.length() : json, DECLARATION_REACH));
        return declaration.find() ? declaration.group(1).strip() : null;
    }

    /**
     * Whether under half of the non-ASCII characters failed to decode as UTF-8. If so, the text is UTF-8 with local
     * damage, such as a teaser cut in mid-character. In windows-1251 text, nearly every letter would fail.
     */
    private static boolean isMostlySound(String text) {
        if (!text.contains(DAMAGE)) {
            return true;
        }
        long broken = text.chars().filter(c -> c == DAMAGE.charAt(0)).count();
        return broken * 2 < text.chars().filter(c -> c > 0x7F).count();
    }

    private static @Nullable Charset wideCharset(byte[] payload) {
        if (payload.length < Integer.BYTES) {
            return null;
        }
        int start = ByteBuffer.wrap(payload).getInt();
        if (start == 0x0000FEFF || (start & 0xFFFFFF80) == 0) {
            return Charset.forName("UTF-32BE");
        }
        if (start == 0xFFFE0000 || (start & 0x80FFFFFF) == 0) {
            return Charset.forName("UTF-32LE");
        }
        if (start >>> 16 == 0xFEFF || (start & 0xFF80FF80) == 0) {
            return StandardCharsets.UTF_16BE;
        }
        return start >>> 16 == 0xFFFE || (start & 0x80FF80FF) == 0 ? StandardCharsets.UTF_16LE : null;
    }

    private static String decoded(byte[] payload, Charset charset) {
        String text = new String(payload, charset);
        if (text.indexOf('\uFFFD') < 0) {
            return text;
        }
        // The replacement character may be the source's own, so decode again with a mark that cannot be.
        try {
            return marking(charset).decode(ByteBuffer.wrap(payload)).toString();
        } catch (CharacterCodingException e) {
            throw new IllegalStateException("a replacing decoder reports nothing", e);
        }
    }
}
