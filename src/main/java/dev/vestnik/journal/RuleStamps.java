package dev.vestnik.journal;

import static java.util.Comparator.comparing;
import static java.util.Objects.requireNonNull;

import dev.vestnik.pipeline.Source;
import dev.vestnik.support.Digest;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/**
 * Each source's rule stamp: a short hash of its name, its settings and the build of Vestnik. Replicas with equal stamps
 * make the same of every event. The whole build counts, so that no new rule can be overlooked; one that
 * changes no rule costs a reading of the source topics, and no write.
 */
@Singleton
public final class RuleStamps {
    private static final int LENGTH = 12;
    private static final String BUILD = digestOfBuild();

    private final Map<String, String> bySource = new HashMap<>();

    public RuleStamps(Map<String, Source> sources) {
        sources.forEach((name, source) -> bySource.put(
                name,
                new Digest().add(BUILD).add(name).add(source.settings()).hex().substring(0, LENGTH)));
    }

    /** The stamp of a source that is configured. */
    public String of(String source) {
        return requireNonNull(bySource.get(source));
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
