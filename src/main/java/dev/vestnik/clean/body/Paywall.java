package dev.vestnik.clean.body;

import static java.util.stream.Collectors.toSet;

import dev.vestnik.clean.Links;
import dev.vestnik.clean.html.CleaningContext;
import dev.vestnik.clean.media.MediaCollector;
import dev.vestnik.model.Block;
import dev.vestnik.model.Enclosure;
import dev.vestnik.model.Message;
import dev.vestnik.model.Video;
import dev.vestnik.model.rules.PaidText;
import dev.vestnik.model.rules.Rule;
import dev.vestnik.source.Draft;
import dev.vestnik.source.Markup;
import dev.vestnik.source.RawFields;
import dev.vestnik.source.RawFields.Text;
import dev.vestnik.source.RawMedia;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Removes the part of a story that is for paying readers (the rule {@code text-paywall}). It runs before all other
 * cleaning, so that no other rule can quote paid text in a finding or take a picture from it.
 */
public final class Paywall {
    /** How many paid paragraphs an excerpt is compared with, to tell whether it quotes paid text. */
    private static final int COMPARED_PARAGRAPHS = 50;

    private static final int COMPARED_CHARACTERS = 24;

    private Paywall() {}

    /** The draft without its paid text and media, as a visitor with no subscription may see it. */
    public static Draft open(Draft draft, CleaningContext context) {
        RawFields fields = withOneBody(draft.fields());
        Markup body = fields.body();
        String description = fields.get(Text.DESCRIPTION);
        RawMedia media = draft.media();
        if (description != null && PaidText.mayBeIn(description)) {
            description = divided(description, "description", context).open();
        }
        if (body != null && PaidText.mayBeIn(body.value())) {
            PaidText text = divided(body.value(), "text", context);
            body = new Markup(text.open(), body.kind());
            CleaningContext behind = context.aside();
            List<Block> paid = behind.read(new Markup(text.paid(), body.kind()));
            media = without(behind.media(), media, context);
            if (description != null && repeats(description, paid, body, context)) {
                context.findings().add(Rule.TEXT_PAYWALL, "removed-paid-description");
                description = null;
            }
        }

        return draft.with(fields.with(Text.DESCRIPTION, description).withBody(body), media);
    }

    /**
     * A draft may have its body in two forms, the plain body and {@code RICH_BODY}. If either may have a paywall mark,
     * keeps only that form, since the other could hold the paid text unmarked. If both may, keeps {@code RICH_BODY}.
     */
    private static RawFields withOneBody(RawFields fields) {
        String rich = fields.get(Text.RICH_BODY);
        if (rich == null) {
            return fields;
        }
        if (PaidText.mayBeIn(rich)) {
            return fields.withBody(Markup.html(rich)).with(Text.RICH_BODY, null);
        }
        return fields.body() != null && PaidText.mayBeIn(fields.body().value())
                ? fields.with(Text.RICH_BODY, null)
                : fields;
    }

    /** The free part of a text that also has a paid part; empty if it has no paid part. */
    public static Optional<Markup> besidePaid(@Nullable Markup markup) {
        if (markup == null || !PaidText.mayBeIn(markup.value())) {
            return Optional.empty();
        }
        PaidText text = PaidText.of(markup.value());
        return text.paid().isBlank() ? Optional.empty() : Optional.of(new Markup(text.open(), markup.kind()));
    }

    private static PaidText divided(String value, String field, CleaningContext context) {
        PaidText text = PaidText.of(value);
        if (!text.paid().isBlank()) {
            context.findings().add(Rule.TEXT_PAYWALL, "removed-paid-part", Message.of(field));
        }
        return text;
    }

    private static boolean repeats(String description, List<Block> paid, Markup open, CleaningContext context) {
        String shown = Block.text(context.aside().read(new Markup(description, Markup.Kind.EITHER)));
        List<String> repeated = Block.text(paid)
                .lines()
                .limit(COMPARED_PARAGRAPHS)
                .map(line -> line.substring(0, Math.min(line.length(), COMPARED_CHARACTERS)))
                .filter(shown::contains)
                .toList();
        return !repeated.isEmpty()
                && !repeated.stream().allMatch(Block.text(context.aside().read(open))::contains);
    }

    /** Removes the media in {@code paid} from {@code listed}. Files that the free text also shows come back later. */
    private static RawMedia without(MediaCollector paid, RawMedia listed, CleaningContext context) {
        Set<String> addresses = Stream.concat(
                        paid.enclosures().stream().map(Enclosure::url),
                        paid.videos().stream().flatMap(Paywall::addresses))
                .collect(toSet());
        Predicate<String> isOpen =
                url -> !addresses.contains(Links.absolute(url, context.style().site()));
        return new RawMedia(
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
