package dev.vestnik.window.history;

import static java.util.Objects.requireNonNull;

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

/** What a story's history comes to, whatever the time and the feed. */
public final class ResolvedStory {
    /**
     * The newest version that was not rejected for its content.
     *
     * @param firstSaid the oldest version with the same content, which repeats do not move
     * @param isRetry whether it only repeats a version that was withdrawn
     * @param ignoredWithdrawal when a withdrawal was sent that came after it, and lost as the older version
     */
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
    private final @Nullable String replaces;

    ResolvedStory(
            @Nullable Decision decided,
            @Nullable Change refusal,
            @Nullable Instant embargo,
            Set<String> links,
            @Nullable String lastTitle,
            @Nullable String replaces) {
        this.decided = decided;
        this.decision = decided == null ? null : decided.change();
        this.refusal = refusal;
        this.isRetry = decided != null && decided.isRetry();
        this.embargo = embargo;
        this.lastTitle = lastTitle;
        this.replaces = replaces;
        this.pages = links.stream().map(Page::identity).collect(Collectors.toUnmodifiableSet());
        String link = decision == null ? null : decision.verdict().link();
        this.page = link == null ? null : pages.size() == 1 ? pages.iterator().next() : Page.identity(link);
    }

    /** The newest version that was not rejected for its content. */
    public @Nullable Change decision() {
        return decision;
    }

    /** An edit newer than the decision that was rejected for its content. */
    public @Nullable Change refusal() {
        return refusal;
    }

    /** The decision's title, else the last that any version had. */
    public @Nullable String title() {
        return decision != null && decision.title() != null ? decision.title() : lastTitle;
    }

    /** The decision's link, else that of the rejected edit. */
    public @Nullable String link() {
        Change inForce = decision == null ? refusal : decision;
        return inForce == null ? null : inForce.verdict().link();
    }

    /** The id of the story of which this one is an update. */
    public @Nullable String replaces() {
        return replaces;
    }

    /** The version time of the refusal if there is one, else of the decision; {@code Instant.MIN} if neither. */
    public Instant changedAt() {
        Change newest = refusal == null ? decision : refusal;
        return newest == null ? Instant.MIN : newest.version().at();
    }

    /** Whether the decision only repeats a version that was withdrawn. */
    public boolean isRetry() {
        return isRetry;
    }

    /** When a withdrawal was sent that came after the decision, and lost to it as the older version. */
    public @Nullable Instant ignoredWithdrawal() {
        return decided == null ? null : decided.ignoredWithdrawal();
    }

    /** The oldest version with the decision's content. */
    public @Nullable Version firstSaid() {
        return decided == null ? null : decided.firstSaid();
    }

    /** The later of the content's date of publication and the embargo; null if there is neither. */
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

    /** The identity of the decision's page. */
    public @Nullable String page() {
        return page;
    }

    public @Nullable Content content() {
        return decision == null || isRetry ? null : decision.content();
    }

    public boolean isWithdrawn() {
        return isRetry || isHiddenFor(Reason.WITHDRAWN);
    }

    /** Whether there is content, and its time has come. */
    public boolean isDue(QueryTime moment) {
        return content() != null && moment.isDue(requireNonNull(due()));
    }

    /** Whether it is older than a feed with this window takes, or was too old when it was sent. */
    public boolean isTooOld(QueryTime moment, Duration window) {
        Content content = content();
        return content == null
                ? isHiddenFor(Reason.TOO_OLD)
                : moment.isOver(content.publishedAt().plus(window));
    }

    private boolean isHiddenFor(Reason reason) {
        return decision != null && decision.verdict() instanceof Verdict.Hidden hidden && hidden.reason() == reason;
    }

    /**
     * The pages that this article's source decides about. For one that is held back, these are all the addresses that
     * it has had: a CMS often changes the address in the very event that takes a story down.
     */
    public Set<String> claims(boolean isHeldBack, QueryTime moment) {
        if (!isHeldBack) {
            return page == null ? Set.of() : Set.of(page);
        }
        return decision != null || (embargo != null && !moment.isDue(embargo)) ? pages : Set.of();
    }
}
