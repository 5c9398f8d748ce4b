package dev.vestnik.deploy;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.vestnik.platform.Release;
import dev.vestnik.testing.FakeNewsSite;
import dev.vestnik.testing.Manual;
import dev.vestnik.testing.Pictures;
import dev.vestnik.testing.Rss;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

/** Follows docs/going-live.md from top to bottom, with its commands and files as they are printed. */
@EnabledIfSystemProperty(named = "dist.version", matches = ".+", disabledReason = "the package is built by -Pdist")
class GoingLiveIT {
    private static final String PAGE = "docs/going-live.md";
    private static final String PACKAGE = "vestnik_" + System.getProperty("dist.version") + "_all.deb";
    private static final String SITE = "https://news.example.org";
    private static final String FEED = SITE + "/feeds/main.xml";
    private static final String DESK = "https://desk.example.org";
    private static final String CONFIG = "/etc/vestnik/vestnik.yaml";

    private final Instant published = Instant.now().minusSeconds(600).truncatedTo(ChronoUnit.SECONDS);
    private Server server;

    @Test
    void anAdministratorGoesLiveRestoresAndUpgrades() throws IOException {
        try (Server booted = new Server()) {
            server = booted;
            Files.copy(Path.of("target", PACKAGE), server.home.resolve(PACKAGE));
            hostTheSite();

            installAndStart();
            putNginxInFront();
            openTheDeskAndTheWebhook();
            onlyTheServiceReadsItsSecrets();
            String feed = backUpAndRestore();
            upgrade(feed);
            purge();
            takeOverACopyInOpt(feed);
        }
    }

    private void installAndStart() {
        assertThat(follow("apt install ./")).contains(Release.CURRENT.toString());
        assertThat(follow("vestnik init"))
                .contains("2 of its 2 stories would go out", "  sudo systemctl enable --now vestnik");
        assertThat(server.run("ps -o user= -p " + service()).strip()).isEqualTo("vestnik");
    }

    private void putNginxInFront() {
        follow("certbot certonly --nginx -d news");
        assertThat(server.run("journalctl -u nginx")).contains("Reloaded");
        server.write("/etc/nginx/snippets/vestnik.conf", block("nginx", "/feeds/"));
        server.write("/etc/nginx/sites-enabled/news", siteBlock());
        follow("nginx -t");
        // A group for Yandex alone would free it from the site's rules for all robots.
        assertThat(block("robots", "Allow").lines().filter(line -> line.startsWith("User-agent")))
                .containsExactly("User-agent: *");
        server.write("/var/www/news/robots.txt", block("robots", "Allow"));

        await().until(() -> titles().equals(List.of("Новость 2", "Новость 1")));
        assertThat(follow("check --deep")).isEqualTo("0 violations, 0 warnings\n");
        assertThat(status(SITE + "/api/feeds")).isEqualTo("404");
        assertThat(server.run("curl -sI -H 'Accept-Encoding: gzip' " + FEED).toLowerCase(Locale.ROOT))
                .contains("content-encoding: gzip", "etag:")
                .doesNotContain("expires:");
        assertThat(server.run("ss -Hltn 'sport = 8080'")).contains("127.0.0.1");
    }

    private void openTheDeskAndTheWebhook() {
        block("yaml", "hosts:")
                .lines()
                .forEach(line ->
                        server.run("sed -i 's/^    %s:.*/    %s/' %s".formatted(line.split(":", 2)[0], line, CONFIG)));
        String secrets = block("env", "SECRET");
        server.run("printf '%s' 'PASSWORD=two touch /mnt/ran\n" + secrets
                + "' >>/etc/vestnik/env; systemctl restart vestnik");
        follow("certbot certonly --nginx -d desk");
        server.write("/etc/nginx/sites-enabled/desk", block("nginx", "desk.example.org"));
        follow("nginx -t");

        await().until(() -> status(DESK).equals("401") && status(FEED).equals("200"));
        assertThat(status(DESK + "/q/metrics")).isEqualTo("404");
        assertThat(server.run("curl -sf " + login() + DESK)).contains(Release.CURRENT.toString());

        // Over nginx's default limit of 1 MB.
        server.write("/mnt/hook.xml", "<rss><channel>" + item(3) + "</channel></rss>" + " ".repeat(2_000_000));
        String token = "-H 'Authorization: Bearer "
                + secrets.substring(secrets.lastIndexOf('=') + 1).strip() + "' ";
        assertThat(status(token + "--data-binary @hook.xml " + SITE + "/hooks/site"))
                .isEqualTo("202");
        await().until(() -> titles().contains("Новость 3"));
        takeDown(1);
        assertThat(follow("vestnik preview")).contains("<title>Новость 2</title>");
        assertThat(server.home.resolve("ran")).doesNotExist();
    }

    private void onlyTheServiceReadsItsSecrets() {
        String readable =
                "for path in %s /etc/vestnik/env /var/lib/vestnik/kafka; do sudo -u %s test ! -r $path || echo $path; done";
        assertThat(server.run(readable.formatted(CONFIG, "www-data"))).isEmpty();
        assertThat(server.run(readable.formatted(CONFIG, "vestnik")).lines())
                .containsExactly(CONFIG, "/var/lib/vestnik/kafka");
    }

    /** Returns the feed, which has a story and a takedown that no poll of the site could give back. */
    private String backUpAndRestore() {
        String feed = awaitFeed();
        follow("tar -czf");
        assertThat(server.run("stat -c %a /var/backups/vestnik.tar.gz").strip()).isEqualTo("600");
        assertThat(awaitFeed()).isEqualTo(feed);
        takeDown(2);
        server.run("rm -r /etc/vestnik");

        follow("tar -xzf");
        await().until(() -> status(login() + DESK).equals("200"));
        assertThat(status(FEED)).isEqualTo("503");
        assertThat(server.run("journalctl -u vestnik | grep 'Stored a takedown'"))
                .contains(SITE + "/n/2.html");
        follow("rm /etc/nginx/vestnik.closed");
        assertThat(awaitFeed()).isEqualTo(feed);
        return feed;
    }

    private void upgrade(String feed) {
        // A later build: another version, and a file in place of another.
        server.run("""
                dpkg-deb --raw-extract %1$s /root/next
                sed -i '/^Version:/s/$/.1/' /root/next/DEBIAN/control
                mv /root/next/usr/share/doc/vestnik/README.md /root/next/usr/share/doc/vestnik/NEXT.md
                dpkg-deb -Znone --build /root/next %1$s
                """.formatted(PACKAGE));
        String configuration = server.run("cat /etc/vestnik/*");
        String oldService = service();

        // A service that was started by hand is started again too, and stays disabled.
        server.run("systemctl disable vestnik");
        assertThat(follow("dpkg -i")).containsPattern("Unpacking vestnik \\(.*\\.1\\) over");
        assertThat(awaitFeed()).isEqualTo(feed);
        assertThat(service()).isNotEqualTo(oldService);
        assertThat(server.run("cat /etc/vestnik/*")).isEqualTo(configuration);
        assertThat(server.run("ls /usr/share/doc/vestnik")).contains("NEXT.md").doesNotContain("README.md");
        assertThat(server.start("systemctl is-enabled vestnik").status()).isOne();

        String newService = service();
        server.write("/usr/sbin/policy-rc.d", "#!/bin/sh\nexit 101\n");
        server.run("chmod +x /usr/sbin/policy-rc.d; dpkg -i " + PACKAGE + "; rm /usr/sbin/policy-rc.d");
        assertThat(service())
                .as("the service, which policy-rc.d forbids to stop")
                .isEqualTo(newService);
        server.run("systemctl enable vestnik");
    }

    private void purge() {
        server.run("dpkg --purge vestnik");
        assertThat(server.start("pgrep -u vestnik").status()).isOne();
        assertThat(server.run(
                                "find /usr/bin /usr/share /etc /var/lib -maxdepth 3 -name 'vestnik' -o -name vestnik.service")
                        .lines())
                .containsExactlyInAnyOrder("/etc/vestnik", "/var/lib/vestnik");
    }

    /** The unit of a copy made by hand has a dynamic user, whose data systemd moves to /var/lib/private. */
    private void takeOverACopyInOpt(String feed) {
        server.write("/etc/systemd/system/vestnik.service", """
                [Service]
                Type=oneshot
                ExecStart=/bin/true /opt/vestnik/quarkus-run.jar
                DynamicUser=yes
                StateDirectory=vestnik
                [Install]
                WantedBy=multi-user.target
                """);
        server.run("""
                chown -R root: /etc/vestnik; chmod 755 /etc/vestnik; chmod 644 /etc/vestnik/*; deluser vestnik
                systemctl daemon-reload; systemctl enable --now vestnik; test -d /var/lib/private/vestnik/kafka
                """);
        follow("rm /etc/systemd/system/vestnik.service");
        assertThat(awaitFeed()).isEqualTo(feed);
        assertThat(server.start("sudo -u www-data test -r " + CONFIG).status()).isOne();
    }

    /** A site of static files on HTTPS, whose nginx caches whatever it is allowed to. */
    private void hostTheSite() {
        server.run("""
                echo 127.0.0.1 news.example.org desk.example.org vestnik-test >>/etc/hosts
                mkdir -p /etc/letsencrypt/live/news.example.org; cd /etc/letsencrypt/live/news.example.org
                openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=test -keyout privkey.pem \
                  -addext subjectAltName=DNS:news.example.org,DNS:desk.example.org -out fullchain.pem
                cat fullchain.pem >>/etc/ssl/certs/ca-certificates.crt
                keytool -importcert -cacerts -storepass changeit -noprompt -file fullchain.pem
                systemctl set-environment JAVA_TOOL_OPTIONS=-XX:TieredStopAtLevel=1
                """);
        // Let's Encrypt is out of reach. This gives a host the certificate above, and runs the hook as a renewal does.
        server.write("/usr/sbin/certbot", """
                #!/bin/sh -e
                while [ $# -gt 0 ]; do
                  case $1 in
                    -d) [ -e "/etc/letsencrypt/live/$2" ] || ln -s news.example.org "/etc/letsencrypt/live/$2" ;;
                    --deploy-hook) sh -c "$2" ;;
                  esac
                  shift
                done
                """);
        server.run("chmod +x /usr/sbin/certbot");
        server.write("/etc/nginx/conf.d/cache.conf", """
                proxy_cache_path /var/cache/site keys_zone=site:1m;
                proxy_cache site; proxy_cache_valid 200 1d; proxy_ignore_headers Cache-Control; expires 1d;
                """);
        server.write("/etc/nginx/sites-enabled/news", siteBlock().replaceFirst("include .*", ""));
        server.write("/var/www/news/index.html", "<link rel=alternate type=application/rss+xml href=/rss.xml>");
        server.write("/var/www/news/logo.png", Pictures.of("png", 100, 50));
        server.write("/var/www/news/square.png", Pictures.of("png", 180, 180));
        server.write("/var/www/news/rss.xml", """
                <rss><channel><title>Заречный вестник</title><yandex:logo>/logo.png</yandex:logo>
                <yandex:logo type="square">/square.png</yandex:logo>%s%s</channel></rss>""".formatted(item(1), item(2)));
        for (int id : List.of(1, 2)) {
            server.write(
                    "/var/www/news/n/" + id + ".html",
                    "<!doctype html><meta charset=utf-8><h1>Новость " + id + "</h1><p>" + FakeNewsSite.lead(id));
        }
        server.run("systemctl start nginx");
    }

    /** The page's, with a rule of the site's own that matches the feeds' addresses too. */
    private static String siteBlock() {
        return block("nginx", "include ").replaceFirst("root .*", "$0 location ~ [.]xml { gzip off; }");
    }

    private String item(int id) {
        return """
                <item><title>Новость %1$s</title><link>%2$s/n/%1$s.html</link><pubDate>%3$s</pubDate>
                <yandex:full-text>%4$s</yandex:full-text></item>""".formatted(id, SITE, published.plusSeconds(id), FakeNewsSite.lead(id));
    }

    /** Takes a story down through the proxy, as the desk's own page would, and waits until it has left the feed. */
    private void takeDown(int id) {
        server.run(
                "curl -sf %s -H 'Origin: %s' --json '{\"link\": \"%s/n/%s.html\", \"reason\": \"Ошибка\"}' %2$s/api/takedowns"
                        .formatted(login(), DESK, SITE, id));
        await().until(() -> !titles().contains("Новость " + id));
    }

    private static String block(String language, String containing) {
        return Manual.block(PAGE, language, containing);
    }

    private String follow(String containing) {
        return server.run("exec 2>&1\n" + block("sh", containing));
    }

    private static String login() {
        return "-u editor:$(sed -n 's/^ *password: //p' " + CONFIG + " | tr -d '\"') ";
    }

    private String service() {
        return server.run("systemctl show -P MainPID vestnik").strip();
    }

    private String status(String request) {
        return server.run("curl -s -o /dev/null -w '%{http_code}' " + request + " || true");
    }

    private String awaitFeed() {
        return await().pollInterval(Duration.ofMillis(500))
                .until(() -> server.start("curl -sf " + FEED), curl -> curl.status() == 0)
                .out();
    }

    private List<String> titles() {
        return Rss.channel(awaitFeed().getBytes(UTF_8)).titles();
    }
}
