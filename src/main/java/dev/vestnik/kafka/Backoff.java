package dev.vestnik.kafka;

import org.apache.kafka.common.errors.InvalidMetadataException;
import org.jboss.logging.Logger;

/** Paces the retries of one task, and logs its trouble once a minute, even if it comes and goes. */
public final class Backoff {
    private static final Logger LOG = Logger.getLogger(Backoff.class);
    private static final long FIRST_PAUSE_MS = 100;
    private static final long LONGEST_PAUSE_MS = 3000;

    private final String task;
    private final LogLimit log = new LogLimit();
    private int failures;
    private boolean logged;

    public Backoff(String task) {
        this.task = task;
    }

    public void failed(Throwable cause) throws InterruptedException {
        // A topic that was created a moment ago is not yet known everywhere, which is not worth logging.
        boolean fleeting = cause instanceof InvalidMetadataException && failures < 5;
        if (!fleeting && log.allows()) {
            LOG.warnf("Cannot %s, and will keep trying: %s", task, KafkaCalls.why(cause));
            logged = true;
        }
        Thread.sleep(Math.min(LONGEST_PAUSE_MS, FIRST_PAUSE_MS << Math.min(failures++, 10)));
    }

    public void succeeded() {
        if (logged) {
            LOG.infof("Can %s again", task);
        }
        failures = 0;
        logged = false;
    }
}
