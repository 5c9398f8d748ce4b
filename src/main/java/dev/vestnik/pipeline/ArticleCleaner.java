package dev.vestnik.pipeline;

import static java.util.Objects.requireNonNullElse;

import dev.vestnik.clean.HouseStyle;
import dev.vestnik.clean.Links;
import dev.vestnik.clean.body.Paywall;
import dev.vestnik.clean.body.PaywallNotices;
import dev.vestnik.clean.html.CleaningContext;
import dev.vestnik.clean.html.PlainReader;
import dev.vestnik.clean.media.MediaCollector;
import dev.vestnik.clean.title.TitleCleaner;
import dev.vestnik.model.Article;
import dev.vestnik.model.Block;
import dev.vestnik.model.Enclosure;
import dev.vestnik.model.Finding.Level;
import dev.vestnik.model.Genre;
import dev.vestnik.model.LiveEntry;
import dev.vestnik.model.Message;
import dev.vestnik.model.Paragraph;
import dev.vestnik.model.rules.Checks;
import dev.vestnik.model.rules.Findings;
import dev.vestnik.model.rules.Limit;
import dev.vestnik.model.rules.Rule;
import dev.vestnik.source.Draft;
import dev.vestnik.source.Markup;
import dev.vestnik.source.Mojibake;
import dev.vestnik.source.RawFields;
import dev.vestnik.source.RawFields.Text;
import dev.vestnik.source.RawMedia;
import dev.vestnik.source.rss.FullText;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Makes one source's drafts into content. Each method returns null if it has added a rejection to the findings. */
public final class ArticleCleaner {
    private static final Pattern CREDENTIALS = Pattern.compile("(?i)\\s*+https?://[^/@]++@");

    private final HouseStyle style;
    private final TitleCleaner titles;
    private final StoryTexts texts;
    private final boolean mayGetTeasers;

    public ArticleCleaner(HouseStyle style) {
        this(style, true);
    }

    /** Makes a cleaner that warns of teasers only if {@code mayGetTeasers}. */
    ArticleCleaner(HouseStyle style, boolean mayGetTeasers) {
        this.mayGetTeasers = mayGetTeasers;
        this.style = style;
        this.titles = new TitleCleaner(style);
        this.texts = new StoryTexts(style);
    }

    public @Nullable Article article(Draft given, Instant publishedAt, Findings findings) {
        String link = link(given.fields(), findings);
        CleaningContext untitled = CleaningContext.of(style, link, findings);
        Draft draft = Paywall.open(FullText.asBody(given), untitled);
        RawFields fields = draft.fields();
        String givenTitle = untitled.line(fields.get(Text.TITLE));
        String title = titles.cleaned(givenTitle, findings);
        Checks.title(fields.get(Text.TITLE), title).forEach(findings::add);
        if (Mojibake.isGarbled(title)) {
            findings.warn(Rule.ENCODING, "title-garbled", title);
        }
        CleaningContext context = untitled.titled(givenTitle, title).based(base(fields, Text.BODY_BASES, null));
        addMedia(draft.media(), context.media());
        List<Block> blocks = texts.body(fields, context);
        String description = texts.description(fields, context);
        String thumbnail = fields.get(Text.THUMBNAIL);
        if (thumbnail != null
                && !draft.media().pictures().isEmpty()
                && context.media().enclosures().isEmpty()) {
            context.media().addAddress(thumbnail, style.site());
        }
        List<Block> body = context.media().withLargestCopies(blocks);
        List<String> categories = lines(fields.categories(), context);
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
        Article article = new Article(
                title,
                link,
                optionalLink("mobile-link", fields.get(Text.MOBILE_LINK), findings),
                publishedAt,
                orNull(description),
                body,
                Attribution.author(fields, context),
                Attribution.categories(categories, findings),
                genre,
                tags,
                enclosures,
                context.media().videos(),
                related(fields, context),
                optionalLink("broadcast-feed", fields.get(Text.BROADCAST_FEED), findings),
                orNull(context.line(fields.get(Text.CONTENT_TYPE)).toLowerCase(Locale.ROOT)),
                Attribution.markers(categories),
                Indexing.noindex(fields, link, findings));
        // The rest of a paid story is left out on purpose, so its open part is no teaser.
        if (mayGetTeasers) {
            Teasers.warning(article, fields.body())
                    .filter(warning -> !hasPaywall(findings))
                    .ifPresent(findings::add);
        }
        return article;
    }

    public @Nullable LiveEntry entry(Draft draft, Instant publishedAt, Findings findings) {
        CleaningContext context = CleaningContext.of(style, null, findings);
        String text = texts.entry(Paywall.open(draft, context).fields().body(), context);
        if (text.isEmpty()) {
            findings.add(Rule.TEXT_MISSING, "entry-without-text");
            return null;
        }
        return new LiveEntry(
                publishedAt, text, optionalLink("entry-link", draft.fields().get(Text.LINK), findings));
    }

    /** Whether the draft's only text is paid text or a paywall notice, whatever else is wrong with the draft. */
    public boolean hasOnlyPaidText(Draft draft) {
        RawFields fields = FullText.asBody(draft).fields();
        Markup whole = fields.body() == null ? Markup.either(fields.get(Text.DESCRIPTION)) : fields.body();
        Optional<Markup> besidePaid = Paywall.besidePaid(whole);
        if (whole == null || (besidePaid.isEmpty() && !PaywallNotices.mayBeIn(whole.value()))) {
            return false;
        }
        Markup open = besidePaid.orElse(whole);
        CleaningContext context = CleaningContext.of(style, pageOf(draft), new Findings());
        try {
            if (draft.envelope().entryId() != null) {
                return besidePaid.isPresent() && texts.entry(open, context).isEmpty();
            }
            String title = context.line(fields.get(Text.TITLE));
            List<Block> left = texts.clean(open, context.titled(title, titles.cleaned(title, context.findings())));
            return Block.text(left).isEmpty() && (besidePaid.isPresent() || hasPaywall(context.findings()));
        } catch (Limit.Exceeded e) {
            return open.value().isBlank();
        }
    }

    private static boolean hasPaywall(Findings findings) {
        return findings.list().stream().anyMatch(finding -> finding.rule().equals(Rule.TEXT_PAYWALL.id()));
    }

    /** The URL of the draft's page, found without cleaning the rest; null if it has no valid one. */
    public @Nullable String pageOf(Draft draft) {
        return link(draft.fields(), new Findings());
    }

    /**
     * The base URL made from the {@code xml:base} values in the field {@code bases}; {@code otherwise} if none results.
     * With the site https://a.ru, the values "/news/" and "2026/" give https://a.ru/news/2026/.
     */
    private @Nullable String base(RawFields fields, Text bases, @Nullable String otherwise) {
        String chain = fields.get(bases);
        String base = style.site();
        for (String step : chain == null ? List.<String>of() : chain.lines().toList()) {
            base = Links.absolute(step, base);
        }
        return chain == null || base == null ? otherwise : base;
    }

    private @Nullable String link(RawFields fields, Findings findings) {
        String given = fields.get(Text.LINK);
        if (given == null) {
            findings.add(Rule.LINK_INVALID, "field-required", "link");
            return null;
        }
        String link = Links.page(given, base(fields, Text.LINK_BASES, style.site()));
        if (link == null && CREDENTIALS.matcher(given).lookingAt()) {
            findings.add(Rule.LINK_INVALID, "link-has-login");
        } else if (link == null) {
            boolean needsSite = style.site() == null && given.strip().startsWith("/");
            findings.add(
                    Rule.LINK_INVALID,
                    needsSite
                            ? Message.of("link-relative", given, style.advice("set-setting", "site"))
                            : Message.of("link-not-http", given));
        }
        return link;
    }

    private @Nullable String optionalLink(String what, @Nullable String given, Findings findings) {
        if (given == null || given.isBlank()) {
            return null;
        }
        String link = Links.absolute(given, style.site());
        if (link == null) {
            findings.add(Rule.LINK_INVALID.finding(Level.FIXED, "optional-link-not-http", Message.of(what), given));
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
            String url = optionalLink("related-link", page.url(), context.findings());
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
