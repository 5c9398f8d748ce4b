package dev.vestnik.window.history;

import static java.util.Objects.requireNonNull;

import dev.vestnik.model.Article;
import dev.vestnik.model.Change;
import dev.vestnik.model.Content;
import dev.vestnik.model.Page;
import dev.vestnik.model.Verdict;
import dev.vestnik.model.Verdict.Reason;
import dev.vestnik.model.Version;
import java.time.Duration;
import java.time.Instant;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A story's state after all its remembered changes, before the current time or any feed's settings are applied. */
public final class ResolvedStory {
    record Decision(
            Change change,
            Version firstSaid,
            boolean isRetry,
            @Nullable Instant ignoredWithdrawal) {}

    private final @Nullable Decision decided;
    private final @Nullable Change decision;
    private final @Nullable Change refusal;
    private final boolean isRetry;
    private final @Nullable Instant embargo;
    private final Set<String> pages;
    private final @Nullable String page;
    private final @Nullable String lastTitle;
    private final Verdict.@Nullable Published lastPublication;
    private final @Nullable String replaces;

    ResolvedStory(
            @Nullable Decision decided,
            @Nullable Change refusal,
            @Nullable Instant embargo,
            Set<String> links,
            @Nullable String lastTitle,
            Verdict.@Nullable Published lastPublication,
            @Nullable String replaces) {
        this.decided = decided;
        this.decision = decided == null ? null : decided.change();
        this.refusal = refusal;
        this.isRetry = decided != null && decided.isRetry();
        this.embargo = embargo;
        this.lastTitle = lastTitle;
        this.lastPublication = lastPublication;
        this.replaces = replaces;
        this.pages = links.stream().map(Page::identity).collect(Collectors.toUnmodifiableSet());
        String link = decision == null ? null : decision.verdict().link();
        this.page = link == null ? null : pages.size() == 1 ? pages.iterator().next() : Page.identity(link);
    }

    /** The newest version that was not rejected for its content. */
    public @Nullable Change decision() {
        return decision;
    }

    /** The newest edit that was rejected for its content; null unless it is newer than {@link #decision}. */
    public @Nullable Change refusal() {
        return refusal;
    }

    /** The title of {@link #decision}, or else of the newest version that had a title. */
    public @Nullable String title() {
        return decision != null && decision.title() != null ? decision.title() : lastTitle;
    }

    /** The article as it was last published, even if it is withdrawn now; null if it never was published. */
    public @Nullable Article lastArticle() {
        return lastPublication != null && lastPublication.content() instanceof Article article ? article : null;
    }

    /** Whether the story was last published by an event whose repeat would not be recognised, as a page's is. */
    public boolean cannotTellRetry() {
        return lastPublication != null && !lastPublication.repeatIsRetry();
    }

    /** The link of {@link #decision}, or of {@link #refusal} if there is no decision. */
    public @Nullable String link() {
        Change inForce = decision == null ? refusal : decision;
        return inForce == null ? null : inForce.verdict().link();
    }

    /** The id of the earlier story that this story replaces, if the source sent an update under a new id. */
    public @Nullable String replaces() {
        return replaces;
    }

    /** The {@link Version#at} of {@link #refusal}, else of {@link #decision}; {@code Instant.MIN} if both are null. */
    public Instant changedAt() {
        Change newest = refusal == null ? decision : refusal;
        return newest == null ? Instant.MIN : newest.version().at();
    }

    /** Whether {@link #decision} only repeats content from before a withdrawal, so that the story stays withdrawn. */
    public boolean isRetry() {
        return isRetry;
    }

    /**
     * When a withdrawal that had no effect was sent; null if there is none. For example, an edit with {@code updatedAt}
     * 09:05 arrives, and then a withdrawal with {@code updatedAt} 09:00. The edit is the newer version, so it stays up.
     */
    public @Nullable Instant ignoredWithdrawal() {
        return decided == null ? null : decided.ignoredWithdrawal();
    }

    /** The oldest remembered version that has the same content as {@link #decision}. */
    public @Nullable Version firstSaid() {
        return decided == null ? null : decided.firstSaid();
    }

    /** When the story comes due: the later of its publication date and a refusal's embargo; null if neither. */
    public @Nullable Instant due() {
        Content content = content();
        return content == null || (embargo != null && embargo.isAfter(content.publishedAt()))
                ? embargo
                : content.publishedAt();
    }

    /** The {@linkplain Page#identity identity} of every page that any version has named. */
    public Set<String> pages() {
        return pages;
    }

    /** The {@linkplain Page#identity identity} of the link of {@link #decision}; null if there is no such link. */
    public @Nullable String page() {
        return page;
    }

    public @Nullable Content content() {
        return decision == null || isRetry ? null : decision.content();
    }

    public boolean isWithdrawn() {
        return isRetry || isHiddenFor(Reason.WITHDRAWN);
    }

    /** Whether the story has content to show, and its {@link #due} time has been reached. */
    public boolean isDue(QueryTime moment) {
        return content() != null && moment.isDue(requireNonNull(due()));
    }

    /** Whether the story was published {@code window} or longer ago, or was already too old when it was sent. */
    public boolean isTooOld(QueryTime moment, Duration window) {
        Content content = content();
        return content == null
                ? isHiddenFor(Reason.TOO_OLD)
                : moment.isOver(content.publishedAt().plus(window));
    }

    /** Tells {@code moment} of the times at which the story comes due, and at which it leaves each of these windows. */
    public void noteChanges(QueryTime moment, Set<Duration> windows) {
        Instant due = due();
        if (due != null) {
            moment.isDue(due);
        }
        windows.forEach(window -> isTooOld(moment, window));
    }

    private boolean isHiddenFor(Reason reason) {
        return decision != null && decision.verdict() instanceof Verdict.Hidden hidden && hidden.reason() == reason;
    }

    /**
     * The pages that this story claims, since only one story may have each page in a feed. Normally that is just
     * {@link #page}. A story that is held back (withdrawn or embargoed, say) claims every page that it ever had,
     * because a CMS often changes a story's link when it withdraws the story.
     */
    public Set<String> claims(boolean isHeldBack, QueryTime moment) {
        if (!isHeldBack) {
            return page == null ? Set.of() : Set.of(page);
        }
        return decision != null || (embargo != null && !moment.isDue(embargo)) ? pages : Set.of();
    }
}
