package dev.vestnik.platform;

import dev.vestnik.support.Resources;
import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.Properties;
import org.jspecify.annotations.Nullable;

/**
 * Which Vestnik this is.
 *
 * @param commit null if it was built from sources that are not a Git checkout
 */
public record Release(String version, @Nullable String commit) {
    public static final Release CURRENT = of(Resources.text("build.properties"));

    static Release of(String properties) {
        Properties build = new Properties();
        try {
            build.load(new StringReader(properties));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        String commit = build.getProperty("commit", "");
        // Without Git, Maven leaves the placeholder as it is.
        return new Release(build.getProperty("version", ""), commit.matches("\\p{XDigit}+") ? commit : null);
    }

    /** For example {@code Vestnik 0.1.0 (38e246d)}. */
    @Override
    public String toString() {
        return "Vestnik " + version + (commit == null ? "" : " (" + commit + ")");
    }
}
