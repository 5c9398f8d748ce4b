package dev.vestnik.source.rss;

import static java.util.Objects.requireNonNullElse;

import com.rometools.rome.io.FeedException;
import dev.vestnik.model.Article;
import dev.vestnik.model.Enclosure;
import dev.vestnik.model.Finding;
import dev.vestnik.model.Genre;
import dev.vestnik.model.Message;
import dev.vestnik.model.rules.Findings;
import dev.vestnik.model.rules.Limit;
import dev.vestnik.model.rules.Rule;
import dev.vestnik.model.rules.WordList;
import dev.vestnik.source.Draft;
import dev.vestnik.source.Envelope;
import dev.vestnik.source.Markup;
import dev.vestnik.source.PayloadText;
import dev.vestnik.source.RawFields;
import dev.vestnik.source.RawFields.Text;
import dev.vestnik.source.RawMedia;
import dev.vestnik.source.SourceOptions;
import dev.vestnik.source.Status;
import dev.vestnik.source.StatusWords;
import dev.vestnik.source.Unreadable;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jsoup.nodes.Element;
import org.jspecify.annotations.Nullable;

/**
 * One item of an RSS or Atom document: what Rome reads of it, with Yandex's elements and other extensions laid over.
 */
public final class RssItem {
    private static final Pattern MAILBOX_AND_NAME = Pattern.compile("[^\\s@]++@\\S++\\s++\\((.+)\\)");

    private static final WordList PASSWORD_FORM = WordList.named("statuses", "password-form");

    private static final WordList DRAFT_CATEGORIES = WordList.named("metadata", "draft-categories");

    private RssItem() {}

    static Draft read(RssDocument document, RssDocument.Slice slice, SourceOptions source) {
        Optional<Finding> flaw = slice.isComplete()
                ? PayloadText.damageIn(document.text(slice))
                : Optional.of(Rule.XML_MALFORMED.finding("item-unclosed"));
        try {
            Draft draft = read(document.element(slice, false), source);
            return flaw.map(draft::flawed).orElse(draft);
        } catch (Unreadable e) {
            return Draft.unreadable(null, e.finding());
        } catch (Limit.Exceeded e) {
            return Draft.unreadable(null, e.finding());
        }
    }

    public static Draft read(Element item, SourceOptions source) {
        if (RssTree.hasLocalName(item, "deleted-entry")) {
            return tombstone(item);
        }
        RomeItem core;
        try {
            core = RomeItem.of(item);
        } catch (FeedException e) {
            return Draft.unreadable(null, Rule.XML_MALFORMED.finding(Message.plain(e.getMessage())));
        }
        Findings findings = new Findings();
        String id = core.id() != null ? core.id() : core.link();
        if (id == null) {
            findings.add(Rule.LINK_INVALID, "item-without-id", requireNonNullElse(core.title(), ""));
        }
        String fullText = RssTree.text(item, "yandex:full-text");
        Markup html = core.content() != null ? core.content() : Markup.html(RssTree.text(item, "turbo:content"));
        Markup body = fullText != null ? Markup.either(fullText) : html;
        String otherFullText = fullText == null ? FullText.in(item) : null;
        boolean usesSummary = body == null && otherFullText == null && source.descriptionIsBody();
        RawFields fields = RawFields.NONE
                .with(Text.TITLE, core.title())
                .with(
                        Text.LINK,
                        core.link() == null && source.linkTemplate() != null
                                ? source.linkTemplate().filled(id, place -> null)
                                : core.link())
                .with(Text.MOBILE_LINK, RssTree.text(item, "pdalink"))
                .with(
                        Text.DESCRIPTION,
                        usesSummary
                                ? null
                                : core.summary() != null ? core.summary() : RssTree.text(item, "media:description"))
                .withBody(usesSummary ? Markup.either(core.summary()) : body)
                .with(Text.AUTHOR, author(item, core))
                .withCategories(core.categories())
                .with(Text.GENRE, RssTree.text(item, "yandex:genre"))
                .withTags(tags(item))
                .withRelated(related(item))
                .with(Text.BROADCAST_FEED, RssTree.text(item, "yandex:online"))
                .with(Text.CONTENT_TYPE, RssTree.text(item, "contenttype"))
                .with(Text.RICH_BODY, fullText == null || html == null ? null : html.value())
                .with(Text.SECOND_AUTHOR, RssTree.text(item, "dc:creator"))
                .with(
                        Text.THUMBNAIL,
                        RssTree.children(item, "media:thumbnail").stream()
                                .map(picture -> picture.attr("url"))
                                .findFirst()
                                .orElse(null))
                .with(Text.LINK_BASES, RssTree.bases(item, "link"))
                .with(Text.BODY_BASES, RssTree.bases(item, "content", "content:encoded"));
        RawMedia media = MediaRss.read(item, core.enclosures());
        boolean lacksText = fields.body() == null && needsText(fields, media);
        if (otherFullText != null) {
            boolean isValidWithout = !lacksText || (source.descriptionIsBody() && core.summary() != null);
            fields = isValidWithout
                    ? fields.with(Text.OTHER_FULL_TEXT, otherFullText)
                    : fields.withBody(Markup.either(otherFullText));
        } else if (lacksText && fields.get(Text.DESCRIPTION) != null) {
            findings.add(Rule.TEXT_MISSING, "only-description", source.setting("description-is-body"));
        }
        String updated = RssTree.text(item, "updated", "atom:updated", "modified");
        String published = RssTree.text(item, "pubdate", "published", "atom:published", "issued", "dc:date");
        if (published == null && updated != null) {
            findings.add(Rule.DATE_ASSUMED, "date-is-last-update");
        } else if (published == null) {
            findings.add(Rule.DATE_INVALID, "no-pubdate");
        }
        Envelope envelope = new Envelope(
                id,
                null,
                isPublic(item, core) ? Status.PUBLISHED : Status.WITHDRAWN,
                published == null ? updated : published,
                updated,
                null,
                Set.of());
        return new Draft(envelope, fields, media, findings.list());
    }

    private static Draft tombstone(Element item) {
        String id = item.attr("ref").strip();
        if (id.isEmpty()) {
            return Draft.unreadable(null, Rule.FIELD_MISSING.finding("tombstone-without-ref"));
        }
        String when = item.hasAttr("when") ? item.attr("when") : null;
        return new Draft(
                new Envelope(id, null, Status.WITHDRAWN, null, when, null, Set.of()),
                RawFields.NONE,
                RawMedia.NONE,
                List.of());
    }

    /** False for a video report, a photo report and a broadcast, which may come without a text. */
    private static boolean needsText(RawFields fields, RawMedia media) {
        return media.videos().isEmpty()
                && media.attachments().stream().noneMatch(Enclosure::isVideo)
                && Stream.of(Genre.PHOTOGALLERY, Genre.ONLINE)
                        .noneMatch(genre -> genre.label().equalsIgnoreCase(fields.get(Text.GENRE)));
    }

    /** False if the item is marked unpublished (Blogger, AtomPub, WordPress exports, Dzen) or needs a password. */
    private static boolean isPublic(Element item, RomeItem core) {
        Stream<Element> controlled = item.children().stream()
                .filter(child -> RssTree.hasLocalName(child, "control"))
                .flatMap(control -> control.children().stream());
        boolean isDraft = Stream.concat(item.children().stream(), controlled)
                .filter(child -> RssTree.hasLocalName(child, "draft"))
                .map(Element::text)
                .filter(flag -> !flag.isEmpty())
                .anyMatch(flag -> !StatusWords.isNo(flag));
        String status = RssTree.text(item, "wp:status");
        String shown = (core.content() == null ? "" : core.content().value()) + core.summary();
        return !isDraft
                && core.categories().stream().noneMatch(DRAFT_CATEGORIES::has)
                && (status == null || status.equalsIgnoreCase("publish") || status.equalsIgnoreCase("future"))
                && RssTree.text(item, "wp:post_password") == null
                && !PASSWORD_FORM.occursIn(shown, 0);
    }

    /** The author, or {@code dc:creator} if the author is absent or a URL. "a@b.ru (Anna)" gives "Anna", for Yandex. */
    private static @Nullable String author(Element item, RomeItem core) {
        String author = core.author() == null || core.author().matches("(?is)https?://.*")
                ? RssTree.text(item, "dc:creator")
                : core.author();
        Matcher named = MAILBOX_AND_NAME.matcher(author == null ? "" : author);
        return named.matches() ? named.group(1) : author;
    }

    private static List<String> tags(Element item) {
        String keywords = requireNonNullElse(RssTree.text(item, "media:keywords"), "");
        return Stream.concat(
                        RssTree.children(item, "yandex:tags").stream().map(Element::text),
                        Stream.of(keywords.split(",", Limit.LIST_LENGTH.most() + 1)))
                .filter(tag -> !tag.isBlank())
                .toList();
    }

    private static List<Article.Related> related(Element item) {
        return RssTree.children(item, "yandex:related").stream()
                .flatMap(related -> RssTree.children(related, "link").stream())
                .map(link -> new Article.Related(link.attr("url"), link.text()))
                .toList();
    }
}
