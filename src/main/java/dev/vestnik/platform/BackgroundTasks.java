package dev.vestnik.platform;

import io.smallrye.mutiny.Multi;
import io.smallrye.mutiny.Uni;
import io.smallrye.mutiny.unchecked.Unchecked;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.TimeUnit;
import org.jboss.logging.Logger;
import org.jboss.threads.ViewExecutor;

/**
 * Starts and stops all background work. Each task is a Mutiny stream that runs on Quarkus's worker pool, where it may block.
 * A task that fails is logged and counts as dead, which fails the liveness probe.
 */
@Singleton
public class BackgroundTasks {
    private static final Logger LOG = Logger.getLogger(BackgroundTasks.class);

    /** Blocking work, which ends early if it is interrupted. */
    public interface Step {
        void run() throws InterruptedException;
    }

    private final ExecutorService workers;
    private final Set<Thread> busy = new HashSet<>();
    private final List<String> dead = new CopyOnWriteArrayList<>();
    private volatile boolean isStopped;

    BackgroundTasks(ExecutorService workers) {
        this.workers = workers;
    }

    /** Runs a step again and again, with a pause after each run. */
    public void repeat(String name, Duration pause, Step step) {
        Uni<Boolean> once = onWorker(step);
        subscribe(
                name,
                (pause.isZero() ? once : once.onItem().delayIt().by(pause))
                        .repeat()
                        .until(done -> isStopped));
    }

    public void once(String name, Step step) {
        subscribe(name, onWorker(step).toMulti());
    }

    /** Runs a stream. Its blocking parts must run on {@link #executor}, so that {@link #stop} can interrupt them. */
    public void subscribe(String name, Multi<?> stream) {
        stream.subscribe().with(item -> {}, failure -> {
            if (!isStopped) {
                dead.add(name);
                LOG.errorf(failure, "The task %s has stopped for good; the liveness probe now fails", name);
            }
        });
    }

    public Executor executor() {
        return work -> workers.execute(() -> runInterruptibly(work));
    }

    /** Returns an executor for short tasks that runs at most {@code threads} of them at once on the worker pool. */
    public Executor limitedTo(int threads) {
        return ViewExecutor.builder(workers).setMaxSize(threads).build();
    }

    public List<String> dead() {
        return List.copyOf(dead);
    }

    /** Interrupts every task but the caller's own, which may still have to clean up. None runs another step. */
    public synchronized void stop() {
        busy.remove(Thread.currentThread());
        // A second interrupt would cut short a task that is closing its clients.
        if (!isStopped) {
            isStopped = true;
            busy.forEach(Thread::interrupt);
        }
    }

    /** Waits until the stopped tasks have closed their clients, but for no longer than this. */
    public synchronized void awaitEnd(Duration longest) throws InterruptedException {
        long deadline = System.nanoTime() + longest.toNanos();
        while (!busy.isEmpty() && deadline - System.nanoTime() > 0) {
            TimeUnit.NANOSECONDS.timedWait(this, deadline - System.nanoTime());
        }
    }

    private Uni<Boolean> onWorker(Step step) {
        return Uni.createFrom()
                .item(Unchecked.supplier(() -> {
                    step.run();
                    return true;
                }))
                .runSubscriptionOn(executor());
    }

    private void runInterruptibly(Runnable work) {
        synchronized (this) {
            if (isStopped) {
                return;
            }
            busy.add(Thread.currentThread());
        }
        try {
            work.run();
        } finally {
            synchronized (this) {
                busy.remove(Thread.currentThread());
                notifyAll();
            }
        }
    }
}
