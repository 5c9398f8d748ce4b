package dev.vestnik.clean;

import static java.util.Objects.requireNonNullElse;

import dev.vestnik.article.Article;
import dev.vestnik.article.Block;
import dev.vestnik.article.Enclosure;
import dev.vestnik.article.Excerpt;
import dev.vestnik.article.Finding.Level;
import dev.vestnik.article.Genre;
import dev.vestnik.article.LiveEntry;
import dev.vestnik.article.Paragraph;
import dev.vestnik.rules.Checks;
import dev.vestnik.rules.Findings;
import dev.vestnik.rules.Limit;
import dev.vestnik.rules.Rule;
import dev.vestnik.source.Copy;
import dev.vestnik.source.Draft;
import dev.vestnik.source.Markup;
import dev.vestnik.source.Media;
import dev.vestnik.source.Mojibake;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Makes one source's drafts into content. Each method returns null if it has added a rejection to the findings. */
public final class Cleaner {
    /** WordPress makes an excerpt of a story's first words, cut anywhere. That is no lead. */
    private static final Pattern CUT_SHORT = Pattern.compile("\\[(?:…|\\.\\.\\.)]$");

    private static final Pattern CREDENTIALS = Pattern.compile("(?i)\\s*+https?://[^/@]++@");

    private final HouseStyle style;
    private final Titles titles;
    private final List<TextRule> textRules;

    public Cleaner(HouseStyle style) {
        this.style = style;
        this.titles = new Titles(style);
        this.textRules = Stream.of(
                        new Shortcodes(),
                        new BareAddresses(),
                        new Credits(style),
                        new ReadAlso(style),
                        new TopMatter(style),
                        new Imprints(style),
                        new Contacts())
                .filter(rule -> style.applies(rule.rule()))
                .toList();
    }

    public @Nullable Article article(Draft given, Instant publishedAt, Findings findings) {
        String link = link(given.copy().link(), findings);
        Story untitled = Story.of(style, link, findings);
        Draft draft = Paywall.open(given, untitled);
        Copy copy = draft.copy();
        String givenTitle = untitled.line(copy.title());
        String title = titles.cleaned(givenTitle, findings);
        Checks.title(copy.title(), title).forEach(findings::add);
        if (Mojibake.isGarbled(title)) {
            findings.warn(
                    Rule.ENCODING, "the title seems to have been garbled before it was sent: " + Excerpt.quoted(title));
        }
        Story story = untitled.titled(givenTitle, title);
        addMedia(draft.media(), story.media());
        List<Block> body = text(copy.body(), story);
        String description = description(copy, story);
        Genre genre = genre(story.line(copy.genre()), findings);
        List<String> tags = lines(copy.tags(), story);
        List<Enclosure> enclosures = story.media().enclosures();
        if (body.stream().noneMatch(Paragraph.class::isInstance)) {
            if (genre == Genre.ONLINE && !description.isEmpty()) {
                body = PlainReader.read(description, findings);
            } else {
                boolean hasVideo =
                        !story.media().videos().isEmpty() || enclosures.stream().anyMatch(Enclosure::isVideo);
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
                optionalLink("mobile link", copy.mobileLink(), findings),
                publishedAt,
                orNull(description),
                body,
                orNull(story.line(copy.author())),
                categories(copy, story),
                genre,
                tags,
                enclosures,
                story.media().videos(),
                related(copy, story),
                optionalLink("broadcast's feed", copy.broadcastFeed(), findings),
                orNull(story.line(copy.contentType()).toLowerCase(Locale.ROOT)));
    }

    public @Nullable LiveEntry entry(Draft draft, Instant publishedAt, Findings findings) {
        Story story = Story.of(style, null, findings);
        String text = entryText(Paywall.open(draft, story).copy().body(), story);
        if (text.isEmpty()) {
            findings.add(Rule.TEXT_MISSING, "the entry's body has no text");
            return null;
        }
        return new LiveEntry(
                publishedAt, text, optionalLink("entry's link", draft.copy().link(), findings));
    }

    /** Whether the draft has text for paying readers and no other, whatever else is wrong with it. */
    public boolean hasOnlyPaidText(Draft draft) {
        Copy copy = draft.copy();
        Markup open = Paywall.besidePaid(copy.body() == null ? Markup.either(copy.description()) : copy.body())
                .orElse(null);
        if (open == null) {
            return false;
        }
        Story story = Story.of(style, pageOf(draft), new Findings());
        try {
            if (draft.envelope().entryId() != null) {
                return entryText(open, story).isEmpty();
            }
            String title = story.line(copy.title());
            return Block.text(text(open, story.titled(title, titles.cleaned(title, story.findings()))))
                    .isEmpty();
        } catch (Limit.Exceeded e) {
            return open.value().isBlank();
        }
    }

    /** The page of a draft that is not cleaned in full, if it has a valid one. */
    public @Nullable String pageOf(Draft draft) {
        return link(draft.copy().link(), new Findings());
    }

    /** A remark may well be a time, a phone number or a link, so only markup goes. */
    private static String entryText(@Nullable Markup body, Story story) {
        if (body == null) {
            return "";
        }
        List<Block> blocks = story.read(body);
        return Block.text(body.kind() == Markup.Kind.TEXT ? blocks : new Shortcodes().apply(blocks, story));
    }

    private List<Block> text(@Nullable Markup markup, Story story) {
        if (markup == null) {
            return List.of();
        }
        List<Block> body = story.read(markup);
        for (TextRule rule : textRules) {
            if (rule.rule() != Rule.TEXT_MARKUP || markup.kind() != Markup.Kind.TEXT) {
                body = rule.apply(body, story);
            }
        }
        return body;
    }

    private String description(Copy copy, Story story) {
        String description = Block.text(text(Markup.either(copy.description()), story.aside()));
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
                                    ? " is relative; set " + style.setting("site")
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

    private void addMedia(Media media, MediaList list) {
        media.pictures().forEach(picture -> list.addPicture(picture.variants(), style.site(), Level.FIXED));
        media.attachments().forEach(file -> list.addFile(file, style.site()));
        media.videos().forEach(video -> list.addVideo(video, style.site()));
    }

    private List<Article.Related> related(Copy copy, Story story) {
        Limit.LIST_LENGTH.enforce(copy.related().size());
        List<Article.Related> related = new ArrayList<>();
        for (Article.Related page : copy.related()) {
            String url = optionalLink("related link", page.url(), story.findings());
            if (url != null) {
                related.add(new Article.Related(url, requireNonNullElse(orNull(story.line(page.title())), url)));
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

    private static List<String> categories(Copy copy, Story story) {
        List<String> categories = lines(copy.categories(), story);
        Checks.categoryCount(categories).ifPresent(story.findings()::add);
        return categories;
    }

    /** The values that are not empty, each once whatever its letter case. */
    private static List<String> lines(List<String> values, Story story) {
        Limit.LIST_LENGTH.enforce(values.size());
        Set<String> seen = new HashSet<>();
        return values.stream()
                .map(story::line)
                .filter(line -> !line.isEmpty() && seen.add(line.toLowerCase(Locale.ROOT)))
                .toList();
    }

    private static @Nullable String orNull(String text) {
        return text.isEmpty() ? null : text;
    }
}
