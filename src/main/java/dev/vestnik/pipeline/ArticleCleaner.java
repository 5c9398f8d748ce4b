package dev.vestnik.pipeline;

import static java.util.Objects.requireNonNullElse;

import dev.vestnik.article.Article;
import dev.vestnik.article.Block;
import dev.vestnik.article.Enclosure;
import dev.vestnik.article.Excerpt;
import dev.vestnik.article.Finding.Level;
import dev.vestnik.article.Genre;
import dev.vestnik.article.LiveEntry;
import dev.vestnik.article.Paragraph;
import dev.vestnik.clean.HouseStyle;
import dev.vestnik.clean.Links;
import dev.vestnik.clean.body.BodyRules;
import dev.vestnik.clean.body.Paywall;
import dev.vestnik.clean.html.CleaningContext;
import dev.vestnik.clean.html.PlainReader;
import dev.vestnik.clean.media.MediaCollector;
import dev.vestnik.clean.title.TitleCleaner;
import dev.vestnik.rules.Checks;
import dev.vestnik.rules.Findings;
import dev.vestnik.rules.Limit;
import dev.vestnik.rules.Rule;
import dev.vestnik.source.Draft;
import dev.vestnik.source.Markup;
import dev.vestnik.source.Mojibake;
import dev.vestnik.source.RawFields;
import dev.vestnik.source.RawFields.Text;
import dev.vestnik.source.RawMedia;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Makes one source's drafts into content. Each method returns null if it has added a rejection to the findings. */
public final class ArticleCleaner {
    /** WordPress makes an excerpt of a story's first words, cut anywhere. That is no lead. */
    private static final Pattern CUT_SHORT = Pattern.compile("\\[(?:…|\\.\\.\\.)]$");

    private static final Pattern CREDENTIALS = Pattern.compile("(?i)\\s*+https?://[^/@]++@");

    private final HouseStyle style;
    private final TitleCleaner titles;
    private final BodyRules bodyRules;

    public ArticleCleaner(HouseStyle style) {
        this.style = style;
        this.titles = new TitleCleaner(style);
        this.bodyRules = new BodyRules(style);
    }

    public @Nullable Article article(Draft given, Instant publishedAt, Findings findings) {
        String link = link(given.fields().get(Text.LINK), findings);
        CleaningContext untitled = CleaningContext.of(style, link, findings);
        Draft draft = Paywall.open(given, untitled);
        RawFields fields = draft.fields();
        String givenTitle = untitled.line(fields.get(Text.TITLE));
        String title = titles.cleaned(givenTitle, findings);
        Checks.title(fields.get(Text.TITLE), title).forEach(findings::add);
        if (Mojibake.isGarbled(title)) {
            findings.warn(
                    Rule.ENCODING, "the title seems to have been garbled before it was sent: " + Excerpt.quoted(title));
        }
        CleaningContext context = untitled.titled(givenTitle, title);
        addMedia(draft.media(), context.media());
        List<Block> body = text(fields.body(), context);
        String description = description(fields, context);
        Genre genre = genre(context.line(fields.get(Text.GENRE)), findings);
        List<String> tags = lines(fields.tags(), context);
        List<Enclosure> enclosures = context.media().enclosures();
        if (body.stream().noneMatch(Paragraph.class::isInstance)) {
            if (genre == Genre.ONLINE && !description.isEmpty()) {
                body = PlainReader.read(description, findings);
            } else {
                boolean hasVideo = !context.media().videos().isEmpty()
                        || enclosures.stream().anyMatch(Enclosure::isVideo);
                Checks.withoutText(genre, enclosures.stream().anyMatch(Enclosure::isImage), hasVideo, tags)
                        .ifPresent(findings::add);
            }
        }
        if (genre == Genre.LENTA) {
            Checks.lentaLength(Block.text(body)).ifPresent(findings::add);
        }
        if (link == null || findings.rejects()) {
            return null;
        }
        return new Article(
                title,
                link,
                optionalLink("mobile link", fields.get(Text.MOBILE_LINK), findings),
                publishedAt,
                orNull(description),
                body,
                orNull(context.line(fields.get(Text.AUTHOR))),
                categories(fields, context),
                genre,
                tags,
                enclosures,
                context.media().videos(),
                related(fields, context),
                optionalLink("broadcast's feed", fields.get(Text.BROADCAST_FEED), findings),
                orNull(context.line(fields.get(Text.CONTENT_TYPE)).toLowerCase(Locale.ROOT)));
    }

    public @Nullable LiveEntry entry(Draft draft, Instant publishedAt, Findings findings) {
        CleaningContext context = CleaningContext.of(style, null, findings);
        String text = entryText(Paywall.open(draft, context).fields().body(), context);
        if (text.isEmpty()) {
            findings.add(Rule.TEXT_MISSING, "the entry's body has no text");
            return null;
        }
        return new LiveEntry(
                publishedAt, text, optionalLink("entry's link", draft.fields().get(Text.LINK), findings));
    }

    /** Whether the draft has text for paying readers and no other, whatever else is wrong with it. */
    public boolean hasOnlyPaidText(Draft draft) {
        RawFields fields = draft.fields();
        Markup open = Paywall.besidePaid(
                        fields.body() == null ? Markup.either(fields.get(Text.DESCRIPTION)) : fields.body())
                .orElse(null);
        if (open == null) {
            return false;
        }
        CleaningContext context = CleaningContext.of(style, pageOf(draft), new Findings());
        try {
            if (draft.envelope().entryId() != null) {
                return entryText(open, context).isEmpty();
            }
            String title = context.line(fields.get(Text.TITLE));
            return Block.text(text(open, context.titled(title, titles.cleaned(title, context.findings()))))
                    .isEmpty();
        } catch (Limit.Exceeded e) {
            return open.value().isBlank();
        }
    }

    /** The page of a draft that is not cleaned in full, if it has a valid one. */
    public @Nullable String pageOf(Draft draft) {
        return link(draft.fields().get(Text.LINK), new Findings());
    }

    private String entryText(@Nullable Markup body, CleaningContext context) {
        return body == null ? "" : Block.text(bodyRules.withoutMarkup(body, context));
    }

    private List<Block> text(@Nullable Markup markup, CleaningContext context) {
        return markup == null ? List.of() : bodyRules.clean(markup, context);
    }

    private String description(RawFields fields, CleaningContext context) {
        String description = Block.text(text(Markup.either(fields.get(Text.DESCRIPTION)), context.aside()));
        return description.endsWith("]") && CUT_SHORT.matcher(description).find() ? "" : description;
    }

    private @Nullable String link(@Nullable String given, Findings findings) {
        if (given == null) {
            findings.add(Rule.LINK_INVALID, "the required field link is missing");
            return null;
        }
        String link = Links.page(given, style.site());
        if (link == null && CREDENTIALS.matcher(given).lookingAt()) {
            findings.add(
                    Rule.LINK_INVALID, "the link has a user name or a password in it, which must not be published");
        } else if (link == null) {
            boolean needsSite = style.site() == null && given.strip().startsWith("/");
            findings.add(
                    Rule.LINK_INVALID,
                    "the link " + Excerpt.quoted(given)
                            + (needsSite
                                    ? " is relative" + style.advice("site", "")
                                    : " is not an http(s) address with a host"));
        }
        return link;
    }

    private @Nullable String optionalLink(String what, @Nullable String given, Findings findings) {
        if (given == null || given.isBlank()) {
            return null;
        }
        String link = Links.absolute(given, style.site());
        if (link == null) {
            findings.add(Rule.LINK_INVALID.finding(
                    Level.FIXED, "left out the " + what + " " + Excerpt.quoted(given) + ": not an http(s) address"));
        }
        return link;
    }

    private void addMedia(RawMedia media, MediaCollector list) {
        media.pictures().forEach(picture -> list.addPicture(picture.variants(), style.site(), Level.FIXED));
        media.attachments().forEach(file -> list.addFile(file, style.site()));
        media.videos().forEach(video -> list.addVideo(video, style.site()));
    }

    private List<Article.Related> related(RawFields fields, CleaningContext context) {
        Limit.LIST_LENGTH.enforce(fields.related().size());
        List<Article.Related> related = new ArrayList<>();
        for (Article.Related page : fields.related()) {
            String url = optionalLink("related link", page.url(), context.findings());
            if (url != null) {
                related.add(new Article.Related(url, requireNonNullElse(orNull(context.line(page.title())), url)));
            }
        }
        return related;
    }

    private static @Nullable Genre genre(String label, Findings findings) {
        Genre genre = Genre.labelled(label).orElse(null);
        if (genre == null && !label.isEmpty()) {
            findings.add(Checks.unknownGenre(label));
        }
        return genre;
    }

    private static List<String> categories(RawFields fields, CleaningContext context) {
        List<String> categories = lines(fields.categories(), context);
        Checks.categoryCount(categories).ifPresent(context.findings()::add);
        return categories;
    }

    /** The values that are not empty, each once whatever its letter case. */
    private static List<String> lines(List<String> values, CleaningContext context) {
        Limit.LIST_LENGTH.enforce(values.size());
        Set<String> seen = new HashSet<>();
        return values.stream()
                .map(context::line)
                .filter(line -> !line.isEmpty() && seen.add(line.toLowerCase(Locale.ROOT)))
                .toList();
    }

    private static @Nullable String orNull(String text) {
        return text.isEmpty() ? null : text;
    }
}
