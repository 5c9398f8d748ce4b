package dev.vestnik.source;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.vestnik.rules.Rule;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/** Turns bytes into text. It goes by what the bytes themselves show, and never guesses a legacy code page. */
final class PayloadText {
    private static final char BYTE_ORDER_MARK = '\uFEFF';

    private PayloadText() {}

    static String of(byte[] payload, SourceOptions source) throws Unreadable {
        Charset wide = wideCharset(payload);
        String text = strictly(payload, wide == null ? UTF_8 : wide);
        if (text == null && wide == null && source.charset() != null) {
            text = strictly(payload, source.charset());
        }
        if (text == null) {
            throw new Unreadable(Rule.ENCODING.finding(whyNot(wide, source)));
        }
        return !text.isEmpty() && text.charAt(0) == BYTE_ORDER_MARK ? text.substring(1) : text;
    }

    private static String whyNot(@Nullable Charset wide, SourceOptions source) {
        if (wide != null) {
            return "the payload starts as " + wide + " but does not go on so; it may be cut short";
        }
        String setting = source.setting("charset");
        return source.charset() == null
                ? "the payload is not valid UTF-8; set " + setting + " to its encoding, such as windows-1251 or koi8-r"
                : "the payload is neither UTF-8 nor " + source.charset() + ", which " + setting + " names";
    }

    /** UTF-16 and UTF-32 show in a byte-order mark, or in the zero bytes of the first character, which is ASCII. */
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

    private static @Nullable String strictly(byte[] payload, Charset charset) {
        String text = new String(payload, charset);
        if (text.indexOf('\uFFFD') < 0) {
            return text;
        }
        // The replacement character is either the lenient decoder's or the source's own.
        try {
            return charset.newDecoder().decode(ByteBuffer.wrap(payload)).toString();
        } catch (CharacterCodingException e) {
            return null;
        }
    }
}
