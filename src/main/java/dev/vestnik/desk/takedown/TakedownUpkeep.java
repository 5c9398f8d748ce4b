package dev.vestnik.desk.takedown;

import dev.vestnik.platform.BackgroundTasks;
import dev.vestnik.support.Excerpt;
import dev.vestnik.window.Window;
import jakarta.inject.Singleton;
import java.time.Duration;
import org.jboss.logging.Logger;

/** Keeps the takedowns from expiring with the journal's records, and from vanishing unnoticed with a lost journal. */
@Singleton
public record TakedownUpkeep(TakedownDesk desk, Window window, BackgroundTasks tasks) {
    private static final Logger LOG = Logger.getLogger(TakedownUpkeep.class);
    private static final Duration PAUSE = Duration.ofMinutes(10);

    public void start() {
        tasks.repeat("takedown-renewal", PAUSE, this::renew);
    }

    /** Logs the takedowns when the journal is lost: it is rebuilt from the source topics, which do not have them. */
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
