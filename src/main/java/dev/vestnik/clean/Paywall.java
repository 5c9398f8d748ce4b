package dev.vestnik.clean;

import static java.util.stream.Collectors.toSet;

import dev.vestnik.article.Block;
import dev.vestnik.article.Enclosure;
import dev.vestnik.article.Video;
import dev.vestnik.rules.PaidText;
import dev.vestnik.rules.Rule;
import dev.vestnik.source.Copy;
import dev.vestnik.source.Draft;
import dev.vestnik.source.Markup;
import dev.vestnik.source.Media;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The rule {@code text-paywall}. It runs before all other cleaning, so that no other rule can quote paid text in a
 * finding or take a picture from it.
 */
final class Paywall {
    /** An automatic excerpt that runs into a paid block has the beginning of one of its first paragraphs. */
    private static final int COMPARED_PARAGRAPHS = 50;

    private static final int COMPARED_CHARACTERS = 24;

    private Paywall() {}

    /** The draft as a visitor who is no member may see it. */
    static Draft open(Draft draft, Story story) {
        Copy copy = draft.copy();
        Markup body = copy.body();
        String description = copy.description();
        Media media = draft.media();
        if (description != null && PaidText.mayBeIn(description)) {
            description = divided(description, "description", story).open();
        }
        if (body != null && PaidText.mayBeIn(body.value())) {
            PaidText text = divided(body.value(), "text", story);
            body = new Markup(text.open(), body.kind());
            Story behind = story.aside();
            List<Block> paid = behind.read(new Markup(text.paid(), body.kind()));
            media = without(behind.media(), media, story);
            if (description != null && repeats(description, paid, body, story)) {
                story.findings()
                        .add(Rule.TEXT_PAYWALL, "left out the description, which repeats text for paying readers");
                description = null;
            }
        }
        return new Draft(draft.envelope(), copy.withTexts(description, body), media, draft.findings());
    }

    /** The open part of a text, if it has a paid one. */
    static Optional<Markup> besidePaid(@Nullable Markup markup) {
        if (markup == null || !PaidText.mayBeIn(markup.value())) {
            return Optional.empty();
        }
        PaidText text = PaidText.of(markup.value());
        return text.paid().isBlank() ? Optional.empty() : Optional.of(new Markup(text.open(), markup.kind()));
    }

    private static PaidText divided(String value, String field, Story story) {
        PaidText text = PaidText.of(value);
        if (!text.paid().isBlank()) {
            story.findings().add(Rule.TEXT_PAYWALL, "removed the part of the " + field + " that is for paying readers");
        }
        return text;
    }

    private static boolean repeats(String description, List<Block> paid, Markup open, Story story) {
        String shown = Block.text(story.aside().read(new Markup(description, Markup.Kind.EITHER)));
        List<String> repeated = Block.text(paid)
                .lines()
                .limit(COMPARED_PARAGRAPHS)
                .map(line -> line.substring(0, Math.min(line.length(), COMPARED_CHARACTERS)))
                .filter(shown::contains)
                .toList();
        return !repeated.isEmpty()
                && !repeated.stream().allMatch(Block.text(story.aside().read(open))::contains);
    }

    /** A source may list the files of its body again. One that is in the open part too is taken from there. */
    private static Media without(MediaList paid, Media listed, Story story) {
        Set<String> addresses = Stream.concat(
                        paid.enclosures().stream().map(Enclosure::url),
                        paid.videos().stream().flatMap(Paywall::addresses))
                .collect(toSet());
        Predicate<String> isOpen =
                url -> !addresses.contains(Links.absolute(url, story.style().site()));
        return new Media(
                listed.pictures().stream()
                        .filter(picture ->
                                picture.variants().stream().map(Enclosure::url).allMatch(isOpen))
                        .toList(),
                listed.attachments().stream()
                        .filter(file -> isOpen.test(file.url()))
                        .toList(),
                listed.videos().stream()
                        .filter(video -> addresses(video).allMatch(isOpen))
                        .toList());
    }

    private static Stream<String> addresses(Video video) {
        return Stream.concat(video.contents().stream().map(Video.Rendition::url), Stream.ofNullable(video.player()));
    }
}
