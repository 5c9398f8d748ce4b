package dev.vestnik.bench;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.vestnik.testing.Broker;
import dev.vestnik.testing.Program;
import dev.vestnik.testing.Replica;
import dev.vestnik.testing.Workspace;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Repeat polls, against nginx with the same bytes in a file. */
final class Polls {
    private static final Pattern RATE = Pattern.compile("Requests/sec:\\s+([\\d.]+)");

    private static final Pattern P99 = Pattern.compile("99%\\s+([\\d.]+)(m?s)");

    private record Load(double rate, double p99) {}

    private Polls() {}

    static void run(Rig rig) throws Exception {
        try (Replica replica = rig.filled(rig.setup(), Rig.USUAL_STORIES, Rig.JVM)) {
            byte[] plain = replica.get(Rig.FEED).body();
            Path root = Workspace.file("main.xml", plain).getParent();
            Files.write(
                    root.resolve("main.xml.gz"),
                    replica.get(Rig.FEED, "Accept-Encoding", "gzip").body());
            int port = Broker.freePort();
            Program nginx = nginx(root, port);
            try {
                String file = "http://127.0.0.1:" + port + "/main.xml";
                await().ignoreExceptions()
                        .until(() -> Arrays.equals(
                                Replica.request("GET", file, HttpResponse.BodyHandlers.ofByteArray())
                                        .body(),
                                plain));
                Pairs.note("The usual feed", "%,d stories, %.1f MB", Rig.USUAL_STORIES, plain.length / 1e6);
                wrk(replica.url(Rig.FEED), "gzip", 10);
                wrk(replica.url(Rig.FEED), "identity", 5);
                compare(rig, replica.url(Rig.FEED), file, "identity", (ours, theirs) -> {
                    Pairs.of(ours, theirs, Load::rate).atLeast(1.2, "Repeat polls, plain", "/s");
                    Pairs.of(ours, theirs, Load::p99).atMost(1.5, "Their p99, 16 at a time", "ms");
                });
                compare(
                        rig,
                        replica.url(Rig.FEED),
                        file,
                        "gzip",
                        (ours, theirs) -> Pairs.of(ours, theirs, Load::rate).atLeast(1.0, "Repeat polls, gzip", "/s"));
            } finally {
                nginx.stop();
            }
        }
    }

    private static void compare(
            Rig rig, String feed, String file, String coding, BiConsumer<List<Load>, List<Load>> report)
            throws Exception {
        Pairs.alternate(rig.rounds(), () -> wrk(feed, coding, 4), () -> wrk(file, coding, 4), report);
    }

    private static Program nginx(Path root, int port) throws IOException {
        String temporary = Stream.of("client_body", "proxy", "fastcgi", "uwsgi", "scgi")
                .map(kind -> kind + "_temp_path " + root + ";")
                .collect(joining(" "));
        Path config = Files.writeString(root.resolve("nginx.conf"), """
                daemon off; user %s; worker_processes auto; pid %s/pid;
                events {}
                http {
                  access_log off; sendfile on; tcp_nopush on; gzip_static on; keepalive_requests 1000000; open_file_cache max=10; %s
                  server { listen 127.0.0.1:%s; root %s; }
                }
                """.formatted(
                        System.getProperty("user.name"), root, temporary, port, root));
        String nginx = Files.exists(Path.of("/usr/sbin/nginx")) ? "/usr/sbin/nginx" : "nginx";
        return new Program(List.of(nginx, "-e", "stderr", "-c", config.toString()), Map.of(), null);
    }

    private static Load wrk(String url, String coding, int seconds) {
        Program wrk = new Program(
                List.of(
                        "wrk",
                        "-t1",
                        "-c16",
                        "--latency",
                        "--timeout",
                        "30s",
                        "-d" + seconds + "s",
                        "-H",
                        "Accept-Encoding: " + coding,
                        url),
                Map.of(),
                null);
        assertThat(wrk.status()).as(wrk::log).isZero();
        assertThat(wrk.out()).doesNotContain("Non-2xx", "Socket errors");
        MatchResult p99 = P99.matcher(wrk.out()).results().findFirst().orElseThrow();
        return new Load(
                Double.parseDouble(RATE.matcher(wrk.out())
                        .results()
                        .findFirst()
                        .orElseThrow()
                        .group(1)),
                Double.parseDouble(p99.group(1)) * (p99.group(2).equals("s") ? 1000 : 1));
    }
}
