package dev.vestnik.outlet;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class OnDemandTest {
    private final Deque<Runnable> tasks = new ArrayDeque<>();
    private final AtomicInteger state = new AtomicInteger();
    private final AtomicInteger builds = new AtomicInteger();
    private Runnable duringBuild = () -> {};
    private final OnDemand<Integer> latest = new OnDemand<>(this::build, value -> value == state.get(), tasks::add);

    private Integer build() {
        builds.incrementAndGet();
        int seen = state.get();
        duringBuild.run();
        return seen;
    }

    @Test
    void allWhoWaitShareOneBuildOffTheirThread() {
        CompletableFuture<Integer> first = latest.get();
        CompletableFuture<Integer> second = latest.get();
        first.cancel(true);
        assertThat(builds).hasValue(0);
        tasks.remove().run();
        assertThat(second).isCompletedWithValue(0);
        assertThat(latest.get()).isCompletedWithValue(0);
        assertThat(builds).hasValue(1);
    }

    @Test
    void aCallerDoesNotJoinABuildThatBeganBeforeTheLastChange() {
        List<CompletableFuture<Integer>> answers = new ArrayList<>(List.of(latest.get()));
        duringBuild = () -> {
            duringBuild = () -> {};
            state.set(1);
            answers.add(latest.get());
        };
        tasks.remove().run();
        tasks.remove().run();
        assertThat(answers).extracting(CompletableFuture::join).containsExactly(0, 1);
    }

    @Test
    void aFailedBuildIsTriedAgain() {
        duringBuild = () -> {
            throw new IllegalStateException();
        };
        CompletableFuture<Integer> failed = latest.get();
        tasks.remove().run();
        duringBuild = () -> {};
        CompletableFuture<Integer> next = latest.get();
        tasks.remove().run();
        assertThat(failed).isCompletedExceptionally();
        assertThat(next).isCompletedWithValue(0);
    }
}
