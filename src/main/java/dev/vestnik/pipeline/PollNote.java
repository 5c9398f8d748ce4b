package dev.vestnik.pipeline;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import dev.vestnik.clean.Links;
import dev.vestnik.model.Finding;
import dev.vestnik.model.Message;
import dev.vestnik.model.rules.Limit;
import dev.vestnik.model.rules.Rule;
import dev.vestnik.support.Excerpt;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A poller's explanation of why it withdraws a story or sets it aside. The note is the header {@value #HEADER} of a
 * record keyed by the story's id. A record with no value is a withdrawal. A record with a value sets the story aside:
 * the note is a rejection, and the last good version stays up. That value is only the note's message, so a Vestnik
 * release that does not know the header fails to decode the value, and rejects the record too.
 */
public record PollNote(
        Finding finding, @Nullable String link, @Nullable String title) {
    public static final String HEADER = "vestnik-note";

    /** Why a poller withdraws a story that its site's listing or feed no longer shows. */
    public static final Finding NOT_SHOWN = Rule.WITHDRAWN.finding("not-shown");

    private static final int LONGEST_TITLE = 300;

    /** Parses a header whose lines are: rule id, English message, link, title, message key, then one per argument. */
    public static Optional<PollNote> decode(String header) {
        String[] lines = header.split("\n", -1);
        if (lines.length < 5) {
            return Optional.empty();
        }
        Object[] arguments = Arrays.copyOfRange(lines, 5, lines.length);
        Message text = new Message(lines[4], List.of()).hasWording()
                ? Message.of(lines[4], arguments)
                : Message.plain(lines[1]);
        return RuleCatalog.ALL.stream()
                .filter(rule -> rule.id().equals(lines[0]))
                .findFirst()
                .map(rule -> new PollNote(
                        rule.finding(text),
                        Links.page(lines[2], null),
                        lines[3].isEmpty() ? null : Excerpt.of(lines[3], LONGEST_TITLE)));
    }

    public String encode() {
        return String.join(
                        "\n",
                        finding.rule(),
                        finding.message(),
                        Excerpt.of(requireNonNullElse(link, ""), Limit.LINE_LENGTH.most()),
                        Excerpt.of(requireNonNullElse(title, ""), LONGEST_TITLE),
                        finding.text().key())
                + finding.text().arguments().stream()
                        .map(argument -> "\n" + argument)
                        .collect(joining());
    }
}
