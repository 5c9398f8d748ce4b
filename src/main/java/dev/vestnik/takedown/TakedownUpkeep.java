package dev.vestnik.takedown;

import dev.vestnik.article.Excerpt;
import dev.vestnik.rules.DaemonThreads;
import dev.vestnik.window.Window;
import jakarta.inject.Singleton;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.jboss.logging.Logger;

/** Keeps the takedowns from expiring with the journal's records, and from vanishing unnoticed with a lost journal. */
@Singleton
public class TakedownUpkeep {
    private static final Logger LOG = Logger.getLogger(TakedownUpkeep.class);
    private static final int PAUSE_MINUTES = 10;

    private final TakedownDesk desk;
    private final TakedownWriter writer;
    private final Window window;
    private final ScheduledExecutorService timer =
            Executors.newSingleThreadScheduledExecutor(DaemonThreads.named("vestnik-takedowns"));

    TakedownUpkeep(TakedownDesk desk, TakedownWriter writer, Window window) {
        this.desk = desk;
        this.writer = writer;
        this.window = window;
    }

    @SuppressWarnings("FutureReturnValueIgnored") // It runs until it is stopped.
    public void start() {
        timer.scheduleWithFixedDelay(this::renew, 0, PAUSE_MINUTES, TimeUnit.MINUTES);
    }

    public void stop() {
        timer.shutdownNow();
        writer.close();
    }

    /** The source topics, from which a journal is rebuilt, know nothing of takedowns. */
    public void reportLoss() {
        window.takedownsInForce()
                .forEach(down -> LOG.errorf(
                        "Take this story down again after the rebuild: link=%s reason=%s",
                        down.link(), Excerpt.quoted(down.reason())));
    }

    private void renew() {
        try {
            desk.renew();
        } catch (TakedownRefused | RuntimeException e) {
            LOG.warnf("Renewing the takedowns %s", e.getMessage());
        }
    }
}
