package dev.vestnik.desk.status;

import com.fasterxml.jackson.annotation.JsonIgnore;
import dev.vestnik.model.Change;
import dev.vestnik.model.Finding;
import dev.vestnik.model.Message;
import dev.vestnik.model.Origin;
import dev.vestnik.model.Subject;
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
