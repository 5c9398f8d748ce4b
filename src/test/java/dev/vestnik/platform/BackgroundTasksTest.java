package dev.vestnik.platform;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class BackgroundTasksTest {
    private final ExecutorService workers = Executors.newCachedThreadPool();
    private final BackgroundTasks tasks = new BackgroundTasks(workers);

    @AfterEach
    void stop() {
        tasks.stop();
        workers.shutdownNow();
    }

    @Test
    void aTaskThatFailsIsDeadAndTheOthersGoOn() {
        AtomicInteger runs = new AtomicInteger();
        tasks.repeat("sound", Duration.ZERO, runs::incrementAndGet);
        tasks.once("finished", () -> {});
        tasks.repeat("broken", Duration.ofMillis(1), () -> {
            throw new StackOverflowError();
        });
        await().until(() -> !tasks.dead().isEmpty());
        int before = runs.get();
        await().until(() -> runs.get() > before + 1000);
        assertThat(tasks.dead()).containsExactly("broken");
    }

    @Test
    void stoppingInterruptsAStepAndIsNoDeath() throws InterruptedException {
        CountDownLatch blocked = new CountDownLatch(1);
        tasks.repeat("waiting", Duration.ZERO, () -> {
            blocked.countDown();
            new CountDownLatch(1).await();
        });
        blocked.await();
        tasks.stop();
        workers.shutdown();
        assertThat(workers.awaitTermination(1, TimeUnit.MINUTES)).isTrue();
        assertThat(tasks.dead()).isEmpty();
    }

    @Test
    void aTaskThatStopsAllIsNotInterruptedItself() {
        CompletableFuture<Boolean> isInterrupted = new CompletableFuture<>();
        tasks.once("stopping", () -> {
            tasks.stop();
            isInterrupted.complete(Thread.currentThread().isInterrupted());
        });
        assertThat(isInterrupted.join()).isFalse();
    }

    @Test
    void aTaskThatIsCleaningUpIsAwaitedAndNotInterruptedAgain() throws InterruptedException {
        CompletableFuture<Void> started = new CompletableFuture<>();
        CompletableFuture<Void> cleaningUp = new CompletableFuture<>();
        CompletableFuture<Void> stoppedAgain = new CompletableFuture<>();
        CompletableFuture<Boolean> isInterrupted = new CompletableFuture<>();
        tasks.once("closing", () -> {
            started.complete(null);
            try {
                new CountDownLatch(1).await();
            } finally {
                cleaningUp.complete(null);
                stoppedAgain.join();
                isInterrupted.complete(Thread.currentThread().isInterrupted());
            }
        });
        started.join();
        tasks.stop();
        cleaningUp.join();
        tasks.stop();
        stoppedAgain.complete(null);
        tasks.awaitEnd(Duration.ofMinutes(1));
        assertThat(isInterrupted).isCompletedWithValue(false);
    }
}
