package dev.vestnik.connector.fetch;

import static java.util.Objects.requireNonNull;

import dev.vestnik.support.Excerpt;
import dev.vestnik.support.Labelled;
import java.time.Duration;
import java.util.stream.Stream;

/** A site did not give what was asked for. The message says so in plain words, and holds no credentials. */
public final class SiteFault extends Exception {
    public enum Cause implements Labelled {
        UNREACHABLE,
        TOO_SLOW,
        TOO_LARGE,
        REDIRECTED,
        WRONG_CREDENTIALS,
        BLOCKED,
        NOT_FOUND,
        SERVER_ERROR,
        /** The reply is not in the source's format, or is cut short. */
        UNEXPECTED_REPLY,
        /** The polled address gives a feed of this very deployment. */
        OWN_FEED,
        /** The site is well, but Kafka did not take what was found. */
        NOT_PUBLISHED;
    }

    private static final int LONGEST_MESSAGE = 300;

    private final Cause kind;
    private final Duration pause;
    private final boolean isCertainlySiteWide;

    public SiteFault(Cause kind, String message) {
        this(kind, message, Duration.ZERO);
    }

    SiteFault(Cause kind, String message, Duration pause) {
        this(kind, message, pause, kind == Cause.NOT_PUBLISHED);
    }

    private SiteFault(Cause kind, String message, Duration pause, boolean isCertainlySiteWide) {
        super(Excerpt.of(message, LONGEST_MESSAGE), null, false, false);
        this.isCertainlySiteWide = isCertainlySiteWide;
        this.kind = kind;
        this.pause = pause;
    }

    static SiteFault ofWholeSite(Cause kind, String message, Duration pause) {
        return new SiteFault(kind, message, pause, true);
    }

    /**
     * The fault for an exception in Vestnik's own code. The exception's message is left out, because it may quote a secret.
     *
     * @param lead begins the message, as in "its page met "; may be empty
     */
    public static SiteFault inVestnik(String lead, Throwable failure) {
        return new SiteFault(
                Cause.UNEXPECTED_REPLY,
                lead + "a fault in Vestnik, worth reporting: "
                        + failure.getClass().getName() + " at "
                        + Stream.of(failure.getStackTrace()).limit(3).toList());
    }

    /** Whether the fault concerns the whole site rather than one story, so that the round must send no more. */
    public boolean isSiteWide() {
        return isCertainlySiteWide || !pause.isZero();
    }

    /** Like {@link #isSiteWide}, for a caller that can find out whether a {@code Retry-After} concerns one address alone. */
    public boolean isCertainlySiteWide() {
        return isCertainlySiteWide;
    }

    /** Throws this fault if it concerns the whole site. Otherwise the caller may go on with the other stories. */
    public void throwIfSiteWide() throws SiteFault {
        if (isSiteWide()) {
            throw this;
        }
    }

    public Cause kind() {
        return kind;
    }

    /** The delay that the site asked for in {@code Retry-After}; zero if it asked for none. */
    public Duration pause() {
        return pause;
    }

    @Override
    public String getMessage() {
        return requireNonNull(super.getMessage());
    }
}
