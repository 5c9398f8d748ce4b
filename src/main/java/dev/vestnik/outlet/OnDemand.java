package dev.vestnik.outlet;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A cached value that is rebuilt on an executor when a caller finds it stale. Waiting callers share one build. A caller
 * never joins a build that is already running, so the result reflects every change made before the call.
 */
final class OnDemand<T> {
    private final Supplier<T> builder;
    private final Predicate<T> isCurrent;
    private final Executor executor;
    private final AtomicReference<@Nullable CompletableFuture<T>> waiting = new AtomicReference<>();
    private volatile @Nullable T value;

    OnDemand(Supplier<T> builder, Predicate<T> isCurrent, Executor executor) {
        this.builder = builder;
        this.isCurrent = isCurrent;
        this.executor = executor;
    }

    /** The cached value if current, else the next build's. Never blocks. Each caller may cancel its own future. */
    CompletableFuture<T> get() {
        T known = value;
        if (known != null && isCurrent.test(known)) {
            return CompletableFuture.completedFuture(known);
        }
        CompletableFuture<T> mine = new CompletableFuture<>();
        CompletableFuture<T> earlier = waiting.compareAndExchange(null, mine);
        if (earlier == null) {
            executor.execute(this::build);
        }
        return requireNonNullElse(earlier, mine).copy();
    }

    Optional<T> last() {
        return Optional.ofNullable(value);
    }

    private synchronized void build() {
        CompletableFuture<T> callers = requireNonNull(waiting.getAndSet(null));
        try {
            T known = value;
            T current = known != null && isCurrent.test(known) ? known : builder.get();
            value = current;
            callers.complete(current);
        } catch (RuntimeException | Error e) {
            callers.completeExceptionally(e);
        }
    }
}
