package dev.vestnik.check.deep;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.vestnik.model.Size;
import dev.vestnik.testing.Pictures;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Random;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.stream.ImageOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PictureHeaderTest {
    private final Random random = new Random(180);

    /** The file's header is as expected, and no start of the file gives another. */
    private static void assertHeader(byte[] file, PictureHeader expected) {
        assertThat(PictureHeader.of(file)).contains(expected);
        for (int cut = 0; cut < Math.min(file.length, 250); cut++) {
            assertThat(PictureHeader.of(Arrays.copyOf(file, cut))
                            .filter(PictureHeader::isComplete)
                            .orElse(expected))
                    .isEqualTo(expected);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"png", "gif", "jpeg"})
    void whatImageIoWritesIsMeasured(String format) {
        for (int i = 0; i < 20; i++) {
            Size size = new Size(1 + random.nextInt(700), 1 + random.nextInt(300));
            assertHeader(Pictures.of(format, size.width(), size.height()), new PictureHeader("image/" + format, size));
        }
    }

    /** The starts of files that libwebp and libavif wrote. */
    @ParameterizedTest
    @CsvSource({
        "52494646ce0000005745425056503820c20000005015009d012a4101f3003fcd, image/webp, 321, 243",
        "5249464624000000574542505650384c180000002f40813c00071011fd0f0848, image/webp, 321, 243",
        "524946460a01000057454250565038580a00000010000000400100f20000414c, image/webp, 321, 243",
        "00000020667479706176696600000000617669666d6966316d6961664d413142, image/avif, 0, 0"
    })
    void eachKindOfWebpIsMeasuredAndAvifIsRecognised(String hex, String type, int width, int height) {
        assertHeader(HexFormat.of().parseHex(hex), new PictureHeader(type, new Size(width, height)));
    }

    @Test
    void aProgressiveJpegIsMeasured() throws IOException {
        ImageWriter writer = ImageIO.getImageWritersByFormatName("jpeg").next();
        ImageWriteParam progressive = writer.getDefaultWriteParam();
        progressive.setProgressiveMode(ImageWriteParam.MODE_DEFAULT);
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ImageOutputStream out = ImageIO.createImageOutputStream(bytes)) {
            writer.setOutput(out);
            writer.write(
                    null,
                    new IIOImage(new BufferedImage(40_000, 3, BufferedImage.TYPE_INT_RGB), null, null),
                    progressive);
        }
        assertHeader(bytes.toByteArray(), new PictureHeader("image/jpeg", new Size(40_000, 3)));
    }

    /** A JPEG of 640×480 after five blocks of metadata of the greatest length, each of which holds a thumbnail. */
    static byte[] jpegWithLargeExif() {
        byte[] photo = Pictures.of("jpeg", 640, 480);
        ByteBuffer file = ByteBuffer.allocate(photo.length + 5 * 0x10001).put(photo, 0, 2);
        for (int i = 0; i < 5; i++) {
            file.putInt(0xFFE1FFFF).put(Arrays.copyOf(Pictures.of("jpeg", 160, 120), 0xFFFD));
        }
        return file.put(photo, 2, photo.length - 2).array();
    }

    @Test
    void aThumbnailIsNotTakenForItsPhoto() {
        assertHeader(jpegWithLargeExif(), new PictureHeader("image/jpeg", new Size(640, 480)));
    }

    @Test
    void anSvgIsAPictureAndAPageWithOneIsNot() {
        assertThat(PictureHeader.of("<?xml version='1.0'?>\n<!-- Logo -->\n<svg/>".getBytes(UTF_8)))
                .contains(new PictureHeader("image/svg+xml", Size.UNKNOWN));
        assertThat(PictureHeader.of("<!DOCTYPE html><svg/>".getBytes(UTF_8))).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"89504e470d0a1a0a0000000d49484452", "474946383961", "ffd8ff", "52494646000000005745425056503858"
            })
    void randomBytesAfterASignatureGiveAWholeSizeOrNone(String hex) {
        byte[] signature = HexFormat.of().parseHex(hex);
        for (int i = 0; i < 1000; i++) {
            byte[] file = new byte[signature.length + random.nextInt(400)];
            random.nextBytes(file);
            System.arraycopy(signature, 0, file, 0, signature.length);
            assertThat(PictureHeader.of(file).orElseThrow().size())
                    .matches(size -> size.isKnown() || size.equals(Size.UNKNOWN));
        }
    }
}
