package dev.vestnik.desk.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.awaitility.Awaitility.await;

import dev.vestnik.testing.Broker;
import dev.vestnik.testing.Event;
import dev.vestnik.testing.Replica;
import dev.vestnik.testing.Setup;
import dev.vestnik.testing.Workspace;
import java.time.Duration;
import java.time.Instant;
import java.util.Base64;
import java.util.List;
import java.util.Map;

/** Two replicas, the second behind a password, that know a story in every state. The status tests share them. */
final class Desk {
    static final String MARKUP = "<img src=x onerror=document.title=1>\"'&";
    static final String PASSWORD = "пароль:1";
    static final Setup SETUP = new Setup("status")
            .set("feeds.main.exclude-categories", "Реклама")
            .set("feeds.main.max-size", "3000")
            .set("feeds.main.known-categories", "Город");

    private static List<Replica> replicas;

    private Desk() {}

    static synchronized Replica open() {
        if (replicas == null) {
            replicas = start();
        }
        return replicas.get(0);
    }

    static Replica guarded() {
        open();
        return replicas.get(1);
    }

    static String[] login(String password) {
        return new String[] {
            "Authorization", "Basic " + Base64.getEncoder().encodeToString(("editor:" + password).getBytes(UTF_8))
        };
    }

    private static List<Replica> start() {
        Broker kafka = Broker.shared();
        Replica open = Replica.ready(SETUP, kafka);
        Instant past = Instant.now().minusSeconds(600);
        List<Event> events = List.of(
                Event.article("exported", past).titled("Паром встал (фото)").with("category", "Порт"),
                Event.article("exported", past).titled("ПАРОМ ВСТАЛ"),
                Event.entry("exported", "1", past),
                Event.article("scheduled", past.plusSeconds(86_400)),
                Event.article("expired", past.minus(Duration.ofDays(9))),
                Event.article("withdrawn", past),
                Event.withdrawal("withdrawn"),
                Event.article("rejected", past).without("body"),
                Event.article("filtered-out", past).with("category", "Реклама"),
                Event.article("duplicate", past.minusSeconds(1)).with("link", Event.link("exported")),
                Event.article("cut", past.minusSeconds(2)).with("body", "я".repeat(1050)),
                Event.article(MARKUP, past).titled(MARKUP).with("link", "javascript:document.title=1"));
        events.forEach(event -> kafka.send(SETUP.topic("desk"), event));
        kafka.send(SETUP.topic("wire"), null, "{oops".getBytes(UTF_8));
        await().until(() -> open.metric("vestnik_journal_records_total") == events.size() + 1);
        Replica guarded = new Replica(
                Map.of(
                        "KAFKA_BOOTSTRAP_SERVERS",
                        kafka.address(),
                        "VESTNIK_ADMIN_USERNAME",
                        "editor",
                        "QUARKUS_LOG_CONSOLE_JSON_ENABLED",
                        "true"),
                "serve",
                "--config",
                Workspace.file("vestnik.yaml", SETUP.yaml() + "vestnik.admin.password: '" + PASSWORD + "'"));
        return List.of(open, guarded.awaitReady());
    }
}
