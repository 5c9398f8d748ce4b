package dev.vestnik.pipeline;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import dev.vestnik.clean.Links;
import dev.vestnik.model.Excerpt;
import dev.vestnik.model.Finding;
import dev.vestnik.model.Message;
import dev.vestnik.model.rules.Limit;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What a poller has to say about a story, in the header {@value #HEADER} of a record with the story's id as its key. If
 * the record has no value, the note says why the story is withdrawn. Otherwise the story is set aside: the note is a
 * rejection, and the last good version stays up. The value then repeats the note's message, so that a Vestnik release
 * that does not know the header fails to decode it, and also rejects the record.
 */
public record PollNote(
        Finding finding, @Nullable String link, @Nullable String title) {
    public static final String HEADER = "vestnik-note";

    private static final int LONGEST_TITLE = 300;

    /** Reads the rule's id, the English message, the link, the title, the message's key and its arguments, a line each. */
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
