package dev.vestnik.testing;

import dev.vestnik.testing.FakeSite.Answer;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import javax.imageio.ImageIO;

/** Blank pictures, written by the JDK. */
public final class Pictures {
    private Pictures() {}

    public static byte[] of(String format, int width, int height) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try {
            ImageIO.write(new BufferedImage(width, height, BufferedImage.TYPE_BYTE_GRAY), format, bytes);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    public static Answer served(String format, int width, int height) {
        return new Answer(200, of(format, width, height), "Content-Type", "image/" + format);
    }
}
