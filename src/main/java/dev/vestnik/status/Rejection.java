package dev.vestnik.status;

import com.fasterxml.jackson.annotation.JsonIgnore;
import dev.vestnik.article.Change;
import dev.vestnik.article.Finding;
import dev.vestnik.article.Message;
import dev.vestnik.article.Origin;
import dev.vestnik.article.Subject;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A rejected event. Its id, title and link are there as far as they could be read.
 *
 * @param origin {@code topic/partition/offset} of its source record
 */
public record Rejection(
        Instant time,
        String source,
        @Nullable String id,
        @Nullable String entryId,
        @Nullable String title,
        @Nullable String link,
        String rule,
        String message,
        @JsonIgnore Message text,
        String origin) {
    static Rejection of(Change change, String topic) {
        Origin origin = change.version().origin();
        Subject subject = change.subject();
        Finding cause = change.rejection().orElseThrow();
        return new Rejection(
                origin.timestamp(),
                subject.article().source(),
                subject.isKnown() ? subject.article().id() : null,
                subject.entryId(),
                change.title(),
                change.verdict().link(),
                cause.rule(),
                cause.message(),
                cause.text(),
                topic + "/" + origin.partition() + "/" + origin.offset());
    }
}
