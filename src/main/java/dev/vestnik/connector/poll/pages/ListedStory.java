package dev.vestnik.connector.poll.pages;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.toSet;

import dev.vestnik.clean.CharacterReferences;
import dev.vestnik.clean.Characters;
import dev.vestnik.clean.Links;
import dev.vestnik.connector.poll.compare.PolledEvent;
import dev.vestnik.model.Article;
import dev.vestnik.model.Figure;
import dev.vestnik.model.Page;
import dev.vestnik.model.rules.Findings;
import dev.vestnik.model.rules.Limit;
import dev.vestnik.model.rules.Rule;
import dev.vestnik.pipeline.ArticleCleaner;
import dev.vestnik.pipeline.Source;
import dev.vestnik.pipeline.SourceFormat;
import dev.vestnik.source.Draft;
import dev.vestnik.source.Markup;
import dev.vestnik.source.RawFields;
import dev.vestnik.source.RawFields.Text;
import dev.vestnik.source.RawMedia;
import dev.vestnik.source.rss.FullText;
import dev.vestnik.support.Digest;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a feed's item says of its story.
 *
 * @param link null if the item has no valid one
 * @param publishedAt null if the item has no valid date
 * @param fields as the item has them. The body is null unless it is the story's whole text.
 * @param teaser the item's text or description, as plain text
 * @param gist a hash of what a reader would notice in the item. It leaves out markup, clutter and the queries of files, since a
 *     counter or a signed address differs in every copy of a feed.
 */
public record ListedStory(
        String id,
        @Nullable String link,
        @Nullable Instant publishedAt,
        RawFields fields,
        RawMedia media,
        String teaser,
        String gist) {
    /** Reads the items of one source's feed. Not thread-safe. */
    public static final class Reader {
        private final Source feed;
        private final ArticleCleaner cleaner;

        public Reader(Source source) {
            this.feed = source.in(SourceFormat.RSS);
            this.cleaner = new ArticleCleaner(source.style());
        }

        public ListedStory read(PolledEvent item) {
            List<Draft> drafts = new ArrayList<>();
            feed.decoder().decode(item.payload(), decoded -> drafts.add(decoded.draft()));
            Draft draft = FullText.asBody(drafts.get(0));
            RawFields fields = draft.fields();
            Findings findings = new Findings();
            Article own = fields.body() == null ? null : textOf(draft, fields, findings);
            boolean isWhole = own != null
                    && findings.list().stream()
                            .noneMatch(finding -> finding.rule().equals(Rule.TEXT_TEASER.id()));
            Article teaser = own != null
                    ? own
                    : textOf(draft, fields.withBody(Markup.either(fields.get(Text.DESCRIPTION))), new Findings());
            String link = cleaner.pageOf(draft);
            return new ListedStory(
                    item.id(),
                    link,
                    item.publishedAt(),
                    isWhole ? fields : fields.withBody(null),
                    draft.media(),
                    teaser == null ? "" : teaser.text(),
                    gist(item, link, draft, teaser));
        }

        private static String gist(PolledEvent item, @Nullable String link, Draft draft, @Nullable Article text) {
            RawFields fields = draft.fields();
            Digest digest = new Digest()
                    .add(link == null ? null : Page.identity(link))
                    .add(String.valueOf(item.publishedAt()))
                    .add(item.title())
                    .add(text == null ? null : text.text() + text.description())
                    .add(fields.get(Text.AUTHOR) + fields.get(Text.GENRE) + fields.categories() + fields.tags());
            Stream.concat(
                            draft.media().pictures().stream().flatMap(picture -> picture.variants().stream()),
                            draft.media().attachments().stream())
                    .forEach(file -> digest.add(Links.beforeQuery(file.url())));
            return digest.hex();
        }

        /** Cleans the item's text, under a title and a link that no rule rejects. Null if it has none. */
        private @Nullable Article textOf(Draft draft, RawFields fields, Findings findings) {
            String link = requireNonNullElse(cleaner.pageOf(draft), "http://localhost/");
            try {
                return cleaner.article(
                        new Draft(
                                draft.envelope(),
                                fields.with(Text.TITLE, "Title").with(Text.LINK, link),
                                draft.media(),
                                List.of()),
                        Instant.EPOCH,
                        findings);
            } catch (Limit.Exceeded e) {
                return null;
            }
        }
    }

    /** Rebuilds the item of a story that has left its feed before this poller saw it, from what was last published. */
    static ListedStory of(String id, Article article) {
        Set<String> inText = article.body().stream()
                .flatMap(block -> block instanceof Figure figure ? Stream.of(figure.url()) : Stream.of())
                .collect(toSet());
        RawFields fields = RawFields.NONE
                .with(Text.TITLE, article.title())
                .with(Text.MOBILE_LINK, article.mobileLink())
                .with(Text.DESCRIPTION, article.description())
                .with(Text.AUTHOR, article.author())
                .with(
                        Text.GENRE,
                        article.genre() == null ? null : article.genre().label())
                .with(Text.BROADCAST_FEED, article.broadcastFeed())
                .with(Text.CONTENT_TYPE, article.contentType())
                .withCategories(Stream.concat(
                                article.categories().stream(),
                                requireNonNullElse(article.markers(), List.<String>of()).stream())
                        .toList())
                .withTags(article.tags())
                .withRelated(article.related());
        RawMedia media = new RawMedia(
                article.enclosures().stream()
                        .filter(file -> file.isImage() && !inText.contains(file.url()))
                        .map(file -> new RawMedia.Picture(List.of(file)))
                        .toList(),
                article.enclosures().stream().filter(file -> !file.isImage()).toList(),
                article.videos());
        return new ListedStory(
                id,
                article.link(),
                article.publishedAt(),
                fields,
                media,
                requireNonNullElse(article.description(), ""),
                "");
    }

    /** Rebuilds the item of such a story if it was never published, from the little that the window has of it. */
    static ListedStory bare(String id, String link, @Nullable String title, @Nullable Instant publishedAt) {
        return new ListedStory(id, link, publishedAt, RawFields.NONE.with(Text.TITLE, title), RawMedia.NONE, "", "");
    }

    /** The title as plain text. */
    public String title() {
        return Characters.line(CharacterReferences.decoded(requireNonNullElse(fields.get(Text.TITLE), "")));
    }

    public boolean hasWholeText() {
        return fields.body() != null;
    }

    /**
     * Whether the page has far more text than the item. Then the item's text was a teaser, although nothing in it said so.
     * A long text is never taken for one, since a page's extra text is likelier to be clutter.
     */
    public boolean isOutdoneBy(String pageText) {
        return teaser.length() < 700 && pageText.length() > 2 * teaser.length() + 100;
    }

    ListedStory dated(Instant date) {
        return new ListedStory(id, link, date, fields, media, teaser, gist);
    }

    ListedStory with(RawFields changed) {
        return new ListedStory(id, link, publishedAt, changed, media, teaser, gist);
    }
}
