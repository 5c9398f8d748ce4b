package dev.vestnik.check.deep;

import dev.vestnik.connector.fetch.Reply;
import dev.vestnik.connector.fetch.SiteFault;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * Spares one host. Once it has asked for a pause, it gets one request at a time, and a refused request is repeated once,
 * after the pause. Thread-safe.
 */
final class HostPace {
    /** After so many time-outs and refusals in a row, a host is asked no more. A dead one would take hours. */
    static final int MOST_FAILURES = 12;

    private static final Duration SHORTEST_PAUSE = Duration.ofSeconds(1);
    private static final Duration LONGEST_PAUSE = Duration.ofSeconds(30);

    interface Request {
        Reply send() throws SiteFault, InterruptedException;
    }

    private final AtomicInteger failures = new AtomicInteger();
    private volatile boolean isSlowedDown;

    boolean isGivenUp() {
        return failures.get() >= MOST_FAILURES;
    }

    Reply send(Request request) throws SiteFault, InterruptedException {
        Reply early = isSlowedDown ? null : counted(request);
        if (early != null && !asksForPause(early)) {
            return early;
        }
        isSlowedDown = true;
        synchronized (this) {
            Reply reply = early == null ? counted(request) : early;
            if (!asksForPause(reply) || isGivenUp() || reply.fault().pause().compareTo(LONGEST_PAUSE) > 0) {
                return reply;
            }
            Thread.sleep(Math.max(reply.fault().pause().toMillis(), SHORTEST_PAUSE.toMillis()));
            return counted(request);
        }
    }

    private Reply counted(Request request) throws SiteFault, InterruptedException {
        try {
            Reply reply = request.send();
            failures.updateAndGet(count -> asksForPause(reply) ? count + 1 : 0);
            return reply;
        } catch (SiteFault e) {
            if (e.kind() == SiteFault.Cause.TOO_SLOW) {
                failures.incrementAndGet();
            }
            throw e;
        }
    }

    private static boolean asksForPause(Reply reply) {
        return reply.status() == 429 || (reply.status() == 503 && reply.header("Retry-After") != null);
    }
}
