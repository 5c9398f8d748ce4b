package dev.vestnik.check;

import dev.vestnik.connector.fetch.Reply;
import dev.vestnik.connector.fetch.SiteFault;
import dev.vestnik.model.Message;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * Spares one host. Once it has asked for a short pause, it gets one request at a time, and a refused request is repeated
 * once, after the pause. Once it has asked for a long one, it gets no more. Thread-safe.
 */
public final class HostPace {
    /** After so many time-outs and refusals in a row, a host is asked no more. A dead one would take hours. */
    public static final int MOST_FAILURES = 12;

    private static final Duration SHORTEST_PAUSE = Duration.ofSeconds(1);
    private static final Duration LONGEST_PAUSE = Duration.ofSeconds(30);

    public interface Request {
        Reply send() throws SiteFault, InterruptedException;
    }

    interface Sleeper {
        void sleep(long millis) throws InterruptedException;
    }

    /** The host refused the request for now, or was not asked. */
    public static final class Refused extends Exception {
        private final transient Message reason;

        private Refused(Message reason) {
            super(reason.english(), null, false, false);
            this.reason = reason;
        }

        /** Worded to follow the address in a sentence. */
        public Message reason() {
            return reason;
        }
    }

    private final Sleeper sleeper;
    private final AtomicInteger failures = new AtomicInteger();
    private final AtomicLong millisToWait = new AtomicLong();
    private volatile boolean isSlowedDown;
    private volatile @Nullable Message whyStopped;

    public HostPace() {
        this(Thread::sleep);
    }

    HostPace(Sleeper sleeper) {
        this.sleeper = sleeper;
    }

    public Reply send(Request request) throws Refused, SiteFault, InterruptedException {
        Reply reply = isSlowedDown ? inTurn(request) : atOnce(request);
        if (isRefusal(reply) && whyStopped == null) {
            reply = inTurn(request);
        }
        if (isRefusal(reply)) {
            throw new Refused(Message.of("check.busy", reply.status()));
        }
        return reply;
    }

    private synchronized Reply inTurn(Request request) throws Refused, SiteFault, InterruptedException {
        // A request that was already under way may bring another pause during this one.
        while (whyStopped == null && millisToWait.get() > 0) {
            sleeper.sleep(millisToWait.getAndSet(0));
        }
        return atOnce(request);
    }

    private Reply atOnce(Request request) throws Refused, SiteFault, InterruptedException {
        Message reason = whyStopped;
        if (reason != null) {
            throw new Refused(reason);
        }
        try {
            Reply reply = request.send();
            notePause(reply);
            count(isRefusal(reply));
            return reply;
        } catch (SiteFault e) {
            if (e.kind() == SiteFault.Cause.TOO_SLOW) {
                count(true);
            }
            throw e;
        }
    }

    private void notePause(Reply reply) {
        Duration pause = pause(reply);
        if (pause.compareTo(LONGEST_PAUSE) > 0) {
            whyStopped = Message.of("check.paused", pause.toSeconds());
        } else if (!pause.isZero() || isRefusal(reply)) {
            millisToWait.accumulateAndGet(Math.max(pause.toMillis(), SHORTEST_PAUSE.toMillis()), Math::max);
            isSlowedDown = true;
        }
    }

    private void count(boolean isFailure) {
        if (failures.updateAndGet(count -> isFailure ? count + 1 : 0) >= MOST_FAILURES) {
            whyStopped = Message.of("check.given-up", MOST_FAILURES);
        }
    }

    private static boolean isRefusal(Reply reply) {
        return reply.status() == 429
                || (reply.status() == 503 && reply.header("Retry-After") != null)
                || (reply.status() >= 400 && !pause(reply).isZero());
    }

    private static Duration pause(Reply reply) {
        return reply.header("Retry-After") == null
                ? Duration.ZERO
                : reply.fault().pause();
    }
}
