package dev.vestnik.check.deep;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.vestnik.model.Size;
import java.nio.ByteBuffer;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * What a file's first bytes say of it as a picture. The JDK's ImageIO is not used, because it does not know WebP.
 *
 * @param size unknown if the header is cut short or damaged, or the type is one that is only recognised
 */
record PictureHeader(String type, Size size) {
    private static final Set<String> MEASURED = Set.of("image/png", "image/gif", "image/jpeg", "image/webp");

    /** How each type begins, with a byte as a character. */
    private static final Map<String, Pattern> SIGNATURES = Map.of(
            "image/png", signature("\\x89PNG\\r\\n\\x1A\\n"),
            "image/gif", signature("GIF8[79]a"),
            "image/jpeg", signature("\\xFF\\xD8\\xFF"),
            "image/webp", signature("RIFF.{4}WEBP"),
            "image/avif", signature(".{4}ftyp(?:avi[fs]|mif1(?:.{4}){1,4}avif)"),
            "image/heic", signature(".{4}ftyphei[cx]"),
            "image/bmp", signature("BM.{4}\\x00{4}"),
            "image/tiff", signature("II\\*\\x00|MM\\x00\\*"),
            "image/x-icon", signature("\\x00\\x00\\x01\\x00"),
            "image/svg+xml", signature("(?:\\xEF\\xBB\\xBF)?(?:\\s*+<(?:\\?|!--|!DOCTYPE svg)[^>]*+>)*+\\s*+<svg"));

    private static final int SIGNATURE_REACH = 1024;

    private static final int JPEG_FILL = 0xFF;
    private static final int JPEG_SCAN = 0xDA;

    /** The markers from C0 to CF begin a frame, baseline, progressive or other, except these, which hold tables. */
    private static final Set<Integer> JPEG_TABLES = Set.of(0xC4, 0xC8, 0xCC);

    /** Empty if the bytes do not begin as a picture does. */
    static Optional<PictureHeader> of(byte[] start) {
        String text = new String(start, 0, Math.min(start.length, SIGNATURE_REACH), ISO_8859_1);
        return SIGNATURES.entrySet().stream()
                .filter(type -> type.getValue().matcher(text).lookingAt())
                .findFirst()
                .map(type -> new PictureHeader(type.getKey(), size(type.getKey(), text, ByteBuffer.wrap(start))));
    }

    /** Whether further bytes of the file would add nothing. If a whole file's header is not complete, it is damaged. */
    boolean isComplete() {
        return size.isKnown() || !MEASURED.contains(type);
    }

    private static Pattern signature(String regex) {
        return Pattern.compile(regex, Pattern.DOTALL);
    }

    private static Size size(String type, String text, ByteBuffer bytes) {
        try {
            Size size = switch (type) {
                case "image/png" ->
                    text.startsWith("IHDR", 12) ? new Size(bytes.getInt(16), bytes.getInt(20)) : Size.UNKNOWN;
                case "image/gif" -> new Size(bytes.order(LITTLE_ENDIAN).getChar(6), bytes.getChar(8));
                case "image/jpeg" -> jpeg(bytes);
                case "image/webp" -> webp(text, bytes.order(LITTLE_ENDIAN));
                default -> Size.UNKNOWN;
            };
            return size.isKnown() ? size : Size.UNKNOWN;
        } catch (IndexOutOfBoundsException e) {
            return Size.UNKNOWN; // The bytes end within the header.
        }
    }

    /** Steps from segment to segment by their lengths, since an EXIF block may hold a thumbnail with a frame of its own. */
    private static Size jpeg(ByteBuffer bytes) {
        int at = 2;
        while (true) {
            int marker = Byte.toUnsignedInt(bytes.get(at + 1));
            if (Byte.toUnsignedInt(bytes.get(at)) != JPEG_FILL || marker == JPEG_FILL || marker == 0) {
                at++; // Decoders skip padding and stray bytes between segments.
            } else if (marker >> 4 == 0xC && !JPEG_TABLES.contains(marker)) {
                return new Size(bytes.getChar(at + 7), bytes.getChar(at + 5));
            } else if (marker == JPEG_SCAN) {
                return Size.UNKNOWN;
            } else {
                boolean hasLength = marker != 0x01 && (marker < 0xD0 || marker > 0xD9);
                at += 2 + (hasLength ? bytes.getChar(at + 2) : 0);
            }
        }
    }

    /** A lossy and a lossless picture have 14 bits a side, and an extended one 24. The last two store one less. */
    private static Size webp(String text, ByteBuffer bytes) {
        if (text.startsWith("VP8 ", 12)) {
            return new Size(bytes.getChar(26) & 0x3FFF, bytes.getChar(28) & 0x3FFF);
        }
        if (text.startsWith("VP8L", 12)) {
            int sides = bytes.getInt(21);
            return new Size((sides & 0x3FFF) + 1, ((sides >>> 14) & 0x3FFF) + 1);
        }
        return text.startsWith("VP8X", 12)
                ? new Size((bytes.getInt(23) >>> 8) + 1, (bytes.getInt(26) >>> 8) + 1)
                : Size.UNKNOWN;
    }
}
