package dev.vestnik.platform.kafka;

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

    /** Logs the failure, and waits longer after each. */
    public void failed(Throwable cause) throws InterruptedException {
        log(cause);
        Thread.sleep(Math.min(LONGEST_PAUSE_MS, FIRST_PAUSE_MS << Math.min(failures - 1, 10)));
    }

    /** Logs the failure, at most once a minute, without waiting. For a task that pauses between tries by itself. */
    public void log(Throwable cause) {
        // A topic that was created a moment ago is not yet known everywhere, which is not worth logging.
        boolean fleeting = failures++ < 5 && cause instanceof InvalidMetadataException;
        if (!fleeting && log.allows()) {
            LOG.warnf("Cannot %s, and will keep trying: %s", task, KafkaCalls.why(cause));
            logged = true;
        }
    }

    public void succeeded() {
        if (logged) {
            LOG.infof("Can %s again", task);
        }
        failures = 0;
        logged = false;
    }
}
