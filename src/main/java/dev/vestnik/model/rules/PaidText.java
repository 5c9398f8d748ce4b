package dev.vestnik.model.rules;

import static java.util.Objects.requireNonNullElse;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A text divided at Ghost's marks into what anyone may read and what only members may. The marks are HTML comments,
 * and are found before any parsing, so it does not matter how often the text was escaped or how its tags nest.
 *
 * <pre>{@code
 * open <!--kg-gated-block:begin nonMember:false --> paid <!--kg-gated-block:end--> open <!--members-only--> paid
 * }</pre>
 */
public record PaidText(String open, String paid) {
    private static final String BLOCK = "kg-gated-block";
    private static final String REST = "members-only";

    private static final String ESCAPE = "&(?:amp;|#0*+38;)*+";
    private static final String LESS = "(?:<|(?<escaped>" + ESCAPE + "(?:lt|#0*+60|#x0*+3c);))";
    private static final String GREATER = "(?:>|" + ESCAPE + "(?:gt|#0*+62|#x0*+3e);)";

    /** Matches an HTML comment's two hyphens, or the dash that a CMS makes of them when it takes them for text. */
    private static final String HYPHENS = "(?:--|[–—]|" + ESCAPE + "(?:[nm]dash|#821[12]);)";

    private static final Pattern MARK_OR_LISTING = Pattern.compile("(?is)<(?<listing>/?)(?:pre|code)(?=[\\s>])|" + LESS
            + "!" + HYPHENS + "\\s*+(?:(?<rest>" + REST + ")(?![\\w]|-\\w)|" + BLOCK + ":\\s*+(?:(?<begin>begin)|end))"
            + "(?:(?<audience>.{0,300}?)" + HYPHENS + GREATER + ")?");
    private static final Pattern FOR_ANYONE = Pattern.compile(
            "(?i)^\\s*+(?:memberSegment:\\S*+\\s++)?nonMember:\\s*+(?:[\"']|" + ESCAPE + "quot;)?true\\b");

    /** Whether a text may hold a mark. It is far cheaper than {@link #of}. */
    public static boolean mayBeIn(String text) {
        return text.contains(BLOCK) || text.contains(REST);
    }

    /** Splits a text. A gated block is paid unless marked {@code nonMember:true}. An unclosed block runs to the end. */
    public static PaidText of(String text) {
        StringBuilder open = new StringBuilder();
        StringBuilder paid = new StringBuilder();
        int lastListingEnd = Math.max(text.lastIndexOf("</pre"), text.lastIndexOf("</code"));
        boolean inListing = false;
        boolean beganEscaped = false;
        int paidDepth = 0;
        int done = 0;
        for (Matcher mark = MARK_OR_LISTING.matcher(text); mark.find(); ) {
            if (mark.group("listing") != null) {
                inListing = mark.group("listing").isEmpty() && mark.start() < lastListingEnd;
                continue;
            }
            // An escaped mark is mere text inside <pre> or <code>, or in a paid block whose own mark is unescaped.
            boolean isEscaped = mark.group("escaped") != null;
            if (isEscaped && (inListing || (paidDepth > 0 && !beganEscaped))) {
                continue;
            }
            (paidDepth > 0 ? paid : open).append(text, done, mark.start()).append('\n');
            done = mark.end();
            if (mark.group("rest") != null) {
                paidDepth = 1;
                break;
            }
            if (mark.group("begin") == null) {
                paidDepth = Math.max(0, paidDepth - 1);
            } else if (paidDepth > 0) {
                paidDepth++;
            } else if (!FOR_ANYONE
                    .matcher(requireNonNullElse(mark.group("audience"), ""))
                    .find()) {
                paidDepth = 1;
                beganEscaped = isEscaped;
            }
        }
        (paidDepth > 0 ? paid : open).append(text, done, text.length());
        return new PaidText(open.toString(), paid.toString());
    }
}
