package dev.vestnik.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Assumptions;

/** A real WordPress from Debian's packages, on loopback, with a database of its own. */
public final class WordPress implements AutoCloseable {
    private static final Path PACKAGED = Path.of("/usr/share/wordpress");

    public final String url = "http://127.0.0.1:" + Broker.freePort();

    private final Path folder = Workspace.folder("wordpress");
    private final Path site = folder.resolve("site");

    /** Without this cache, each script would compile all of WordPress again. */
    private final Path compiled = Workspace.folder("opcache");

    /** A socket's path must be short. */
    private final String socket = "/tmp/vestnik-" + Broker.freePort() + ".sock";

    private final Map<String, String> environment = Map.of(
            "TEST_SITE",
            url,
            "TEST_DB_SOCKET",
            socket,
            "TEST_REQUESTS",
            folder.resolve("requests").toString());
    private final String origin;
    private final CachingNginx cache;
    private final Program database;
    private Program server;

    public WordPress(boolean isBehindCache) {
        String front = url.substring("http://".length());
        origin = isBehindCache ? "127.0.0.1:" + Broker.freePort() : front;
        cache = isBehindCache ? new CachingNginx(front, origin) : null;
        Tools.find("php");
        Tools.find("mariadb-install-db");
        Assumptions.assumeTrue(Files.exists(PACKAGED) || System.getProperty("tools.required") != null, "no WordPress");
        String data = "--datadir=" + folder.resolve("db");
        String user = "--user=" + System.getProperty("user.name");
        Tools.run(
                "mariadb-install-db",
                "--no-defaults",
                data,
                user,
                "--auth-root-authentication-method=normal",
                "--skip-test-db");
        database = new Program(
                List.of(
                        Tools.find("mariadbd"),
                        "--no-defaults",
                        data,
                        user,
                        "--skip-networking",
                        "--socket=" + socket,
                        "--innodb-flush-log-at-trx-commit=0"),
                Map.of(),
                folder);
        Tools.run("cp", "-rL", PACKAGED.toString(), site.toString());
        Tools.run("cp", "-r", "src/test/resources/wordpress/.", site.toString());
        await().until(() -> Files.exists(Path.of(socket)));
        run("(new mysqli('localhost', 'root', '', '', 0, getenv('TEST_DB_SOCKET')))->query('create database site');"
                + "define('WP_INSTALLING', true);" + load() + "require ABSPATH . 'wp-admin/includes/upgrade.php';"
                + "wp_install('Заречный & вестник', 'editor', 'desk@example.org', false, '', 'unused');"
                + "wp_delete_post(1, true); update_option('timezone_string', 'Asia/Yekaterinburg');"
                + "update_option('blogdescription', ''); update_option('permalink_structure', '/%postname%/');"
                + "delete_option('rewrite_rules');");
        start();
    }

    /** Runs PHP within WordPress, as a plug-in or WP-CLI would, and returns what it prints. */
    public String php(String code) {
        return run(load() + code);
    }

    /** Adds PHP that runs at every request. */
    public void plugIn(String code) throws IOException {
        Path plugIns = Files.createDirectories(site.resolve("wp-content/mu-plugins"));
        Files.writeString(plugIns.resolve(Integer.toHexString(code.hashCode()) + ".php"), "<?php " + code);
    }

    /** Returns the new post's id. The members are those of {@code wp_insert_post}, in PHP. */
    public String publish(String title, String members) {
        return php("echo wp_insert_post([" + members + "] + ['post_title' => '" + title
                + "', 'post_content' => 'Текст новости.', 'post_status' => 'publish', 'post_author' => 1]);");
    }

    public void update(String id, String members) {
        php("wp_update_post(['ID' => " + id + ", " + members + "]);");
    }

    /** The path and query of each request so far. */
    public List<String> requests() {
        return Workspace.text(folder.resolve("requests")).lines().toList();
    }

    public void start() {
        server = new Program(
                List.of(Tools.find("php"), "-d", "opcache.enable_cli=1", "-S", origin, "router.php"),
                environment,
                site);
        await().ignoreExceptions()
                .until(() -> Replica.request(
                                        "GET",
                                        url + "/?rest_route=/&at=" + System.nanoTime(),
                                        HttpResponse.BodyHandlers.discarding())
                                .statusCode()
                        < 500);
    }

    public void stop() {
        server.close();
    }

    @Override
    public void close() {
        stop();
        database.stop();
        Optional.ofNullable(cache).ifPresent(CachingNginx::close);
    }

    private static String load() {
        return "$_SERVER['HTTP_HOST'] = '127.0.0.1'; require 'wp-load.php';";
    }

    private String run(String code) {
        Program php = new Program(
                List.of(
                        Tools.find("php"),
                        "-dopcache.enable_cli=1",
                        "-dopcache.file_cache_only=1",
                        "-dopcache.file_cache=" + compiled,
                        Workspace.file("run.php", "<?php " + code).toString()),
                environment,
                site);
        assertThat(php.status()).as(php::log).isZero();
        return php.out();
    }
}
