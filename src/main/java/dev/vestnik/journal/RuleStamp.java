package dev.vestnik.journal;

import static java.util.Comparator.comparing;

import dev.vestnik.model.Digest;
import dev.vestnik.pipeline.Source;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/**
 * A short hash of all that decides how a source's events are cleaned: its name and settings, and the build of Vestnik. Replicas
 * with equal stamps make the same of every event. The whole build counts, so that no new rule can be overlooked; one that
 * changes no rule costs a reading of the source topics, and no write.
 */
public final class RuleStamp {
    private static final int LENGTH = 12;
    private static final String BUILD = digestOfBuild();

    private RuleStamp() {}

    public static String of(Source source) {
        return new Digest()
                .add(BUILD)
                .add(source.name())
                .add(source.settings())
                .hex()
                .substring(0, LENGTH);
    }

    /** Hashes the application's jar, which has the pom too, or in development its folder of classes. No date counts. */
    private static String digestOfBuild() {
        Digest digest = new Digest();
        try {
            Path code = Path.of(Source.class
                    .getProtectionDomain()
                    .getCodeSource()
                    .getLocation()
                    .toURI());
            if (Files.isDirectory(code)) {
                try (Stream<Path> files = Files.walk(code)) {
                    for (Path file : files.filter(Files::isRegularFile).sorted().toList()) {
                        digest.add(ByteBuffer.wrap(Files.readAllBytes(file)));
                    }
                }
            } else {
                try (ZipFile jar = new ZipFile(code.toFile())) {
                    jar.stream()
                            .sorted(comparing(ZipEntry::getName))
                            .forEach(entry -> digest.add(entry.getName() + " " + entry.getCrc()));
                }
            }
        } catch (IOException | URISyntaxException e) {
            throw new IllegalStateException("cannot read the application's own classes", e);
        }
        return digest.hex();
    }
}
