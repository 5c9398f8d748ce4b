package dev.vestnik.app.cli;

import java.util.Deque;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** Closes things in reverse order, and makes a JVM that was told to stop wait until that is done. */
final class Teardown implements AutoCloseable {
    private static final long TIMEOUT_SECONDS = 60;

    private final Deque<Runnable> steps = new ConcurrentLinkedDeque<>();
    private final CountDownLatch done = new CountDownLatch(1);

    Teardown() {
        // The JVM takes a shutdown hook only as a thread, and Quarkus's pool has ended by then.
        Runtime.getRuntime().addShutdownHook(new Thread(this::awaitDone, "vestnik-teardown"));
    }

    void add(Runnable step) {
        steps.push(step);
    }

    @Override
    public void close() {
        try {
            steps.forEach(Runnable::run);
        } finally {
            done.countDown();
        }
    }

    private void awaitDone() {
        try {
            done.await(TIMEOUT_SECONDS, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
