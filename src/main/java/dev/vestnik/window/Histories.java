package dev.vestnik.window;

import dev.vestnik.model.ArticleKey;
import dev.vestnik.model.Change;
import dev.vestnik.model.Horizon;
import dev.vestnik.model.Page;
import dev.vestnik.model.Subject;
import dev.vestnik.model.Takedown;
import dev.vestnik.window.history.History;
import dev.vestnik.window.history.QueryTime;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** Read access to the changes that the window has, for cleaning again. The callbacks run under the window's lock. */
public interface Histories {
    interface Visitor {
        void visit(Subject subject, History history, QueryTime moment);
    }

    /** Reads one article's or entry's history, which is empty if the window has none. */
    <T> T read(Subject subject, BiFunction<History, QueryTime, T> reader);

    /** Visits each history of a source, including that of its events that have no id. */
    void forEach(String source, Visitor visitor);

    /** Every source with a remembered change, even if it has since been renamed or removed. */
    Set<String> sourceNames();

    /** The timestamp of the source's latest event that was not a repeat; empty after {@link Horizon#RETENTION}. */
    Optional<Instant> lastEvent(String source);

    /** The latest few hundred rejected changes, newest first. */
    List<Change> rejections();

    /** The takedowns in force of this story, and of any that has had one of these {@linkplain Page#identity pages}. */
    List<Takedown> takedownsOf(@Nullable ArticleKey story, Set<String> pages);
}
