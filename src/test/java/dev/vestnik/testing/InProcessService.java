package dev.vestnik.testing;

import static org.awaitility.Awaitility.await;

import dev.vestnik.app.Launch;
import io.quarkus.test.Mock;
import io.quarkus.vertx.http.ManagementInterface;
import io.vertx.ext.web.Router;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.time.Duration;
import org.eclipse.microprofile.config.ConfigProvider;

/** The service that every {@code @QuarkusTest} shares. It runs in the test's JVM, on a real broker. */
@Singleton
public class InProcessService {
    public static final String SECRET = "sixteen-characters-or-more";
    public static final Setup SETUP = new Setup("routes")
            .set("sources.desk.webhook.secret", SECRET)
            .feed("windows-1251", "desk")
            .set("feeds.windows-1251.encoding", "windows-1251")
            .feed("koi8-r", "desk")
            .set("feeds.koi8-r.encoding", "koi8-r");

    private Router managementRouter;

    /** Takes the place of the command line. */
    @Produces
    @Singleton
    @Mock
    Launch launch() {
        return new Launch("the test", SETUP.yaml(), Broker.shared().address(), false);
    }

    void note(@Observes ManagementInterface management) {
        managementRouter = management.router();
    }

    public Router managementRouter() {
        return managementRouter;
    }

    /** Waits until the window is loaded. */
    public Endpoints endpoints() {
        Endpoints endpoints = new Endpoints(port("http"), port("management"));
        await().atMost(Duration.ofSeconds(90)).until(() -> endpoints.passes("ready"));
        return endpoints;
    }

    private static int port(String server) {
        return ConfigProvider.getConfig().getValue("quarkus." + server + ".test-port", Integer.class);
    }
}
