package dev.vestnik.connector.page;

import dev.vestnik.connector.page.StoryHints.Fact;
import dev.vestnik.connector.page.outline.TextLine;
import java.util.regex.Pattern;

/**
 * Decides whether the text on a page is its story's. The headline cannot tell, because notices, walls and browser checks
 * keep it. So the text is compared with the teaser and with the text that was last published.
 *
 * <pre>
 * the last text, or the teaser                         PROVEN
 * the lead and "Members only", and the rest is gone    NOTICE
 * one sentence, with no word of the story              NOTICE
 * three new paragraphs under the same headline         LIKELY: a rewrite, unless another story's page says the same
 * </pre>
 */
final class StoryProof {
    enum Verdict {
        PROVEN,
        /** Nothing proves the text, and nothing speaks against it. */
        LIKELY,
        /** A notice, a wall or another story stands in place of the text. */
        NOTICE,
        /** The page tells nothing of whether the story is still there. */
        NONE
    }

    enum Shape {
        /** The text stands where a story's does, and is longer than a notice. */
        STORY,
        SHORT,
        /** It was found away from the headline, and so may be a footer or another story's card. */
        MISPLACED
    }

    /** Most notices have no more characters than this. */
    private static final int SHORT = 400;

    private static final int LONGEST_NOTICE = 1500;

    /** The loss of fewer characters is an edit, even if that is most of the text. */
    private static final int LEAST_CUT = 150;

    private final StoryHints hints;
    private final PageIdentity identity;
    private final NoticeSigns signs;
    private final ComparedText found;
    private final ComparedText teaser;
    private final ComparedText last;
    private final ComparedText title;
    private final Shape shape;
    private final boolean isLastOnPage;
    private final boolean hasLast;
    private final boolean hasTeaser;

    /**
     * @param text what was taken for the story's text, as plain lines; empty if nothing was
     * @param isLastOnPage whether the last text is still somewhere on the page, as it is after a change of the selector
     */
    StoryProof(PageIdentity identity, NoticeSigns signs, String text, Shape shape, boolean isLastOnPage) {
        this.hints = identity.hints();
        Pattern quotedTitle = ComparedText.quotationOf(hints.title());
        this.identity = identity;
        this.signs = signs;
        this.found = new ComparedText(quotedTitle.matcher(text).replaceAll(""));
        this.teaser = new ComparedText(quotedTitle.matcher(hints.teaser()).replaceAll(""));
        this.last = new ComparedText(quotedTitle.matcher(hints.lastText()).replaceAll(""));
        this.title = new ComparedText(hints.title());
        this.shape = shape;
        this.isLastOnPage = isLastOnPage;
        // A narrower selector may leave a small part of the last text. Any two stories may share a line, though.
        this.hasLast = last.runs.shareIn(found.runs) > 0.3
                || (found.runs.shareIn(last.runs) > 0.7 && (isLastOnPage || hints.is(Fact.PARTIAL)));
        this.hasTeaser = teaser.runs.shareIn(found.runs) > 0.6
                || found.without(teaser).runs.size() + 2 < found.runs.size();
    }

    /** The text that was judged, without the story's title. */
    String text() {
        return found.text;
    }

    Verdict verdict() {
        if (isOutage()) {
            return Verdict.NONE;
        }
        if (isNotice(signs.tellsOfRemoval(found.text)) || isWall() || isCutForNotice()) {
            return Verdict.NOTICE;
        }
        Verdict verdict = found.isEmpty() && shape != Shape.STORY ? Verdict.NONE : byLikeness();
        // With the story gone, the best text left on its page may be its subtitle, or a caption.
        boolean mayBeRemnant = verdict == Verdict.LIKELY
                ? shape == Shape.MISPLACED
                : !hasLast && found.without(teaser).isEmpty();
        return verdict == Verdict.NONE || verdict == Verdict.NOTICE || (mayBeRemnant && hasNoticeBelowHeadline())
                ? withoutStory(verdict)
                : verdict;
    }

    private Verdict byLikeness() {
        if (identity.isRedirected() && !hints.is(Fact.FURTHER_PAGE) && (!last.isEmpty() || hints.is(Fact.WITHDRAWN))) {
            // Some sites redirect a deleted story to one like it, such as the next day's forecast.
            boolean hasMoved = (hasLast && (isLastOnPage || identity.hasDate()))
                    || (identity.hasSameHeadline() && (hasLast || hasTeaser || identity.hasDate()));
            return hasMoved ? Verdict.PROVEN : Verdict.NOTICE;
        }
        if (hasLast || hasTeaser) {
            // A page of latest news has the teaser too, among others and under another headline.
            boolean isAlone = identity.hasTitle() || found.runs.shareIn(last.runs) > 0.5;
            // Another day's story may repeat much of this one as its background.
            boolean mayBeEdit = last.isEmpty() || (hasLast && !identity.hasOtherDate());
            return isAlone ? Verdict.PROVEN : mayBeEdit ? Verdict.LIKELY : asRewrite();
        }
        if (hints.is(Fact.FURTHER_PAGE)) {
            boolean isOdd = shape != Shape.STORY && !isAboutStory(found) && 3 * found.length() < last.length();
            return (identity.hasTitle() || identity.namesLink()) && !isOdd ? Verdict.PROVEN : Verdict.NOTICE;
        }
        boolean wasOnlyTeaser = last.runs.shareIn(teaser.runs) == 1 && found.length() > 2 * last.length();
        return last.isEmpty() || isLastOnPage || wasOnlyTeaser ? atFirstSight() : asRewrite();
    }

    private Verdict atFirstSight() {
        if (signs.hasLoginForm() && !isAboutStory(found)) {
            return Verdict.NOTICE;
        }
        if (!identity.hasTitle()) {
            return identity.namesLink() && isAboutStory(found) ? Verdict.LIKELY : Verdict.NOTICE;
        }
        if (isAboutStory(found)) {
            return shape == Shape.MISPLACED ? Verdict.LIKELY : Verdict.PROVEN;
        }
        boolean sharesAWord = found.commonWords(title) + found.commonWords(teaser) > 0;
        boolean mayBeStory = switch (shape) {
            case STORY -> sharesAWord || !hints.is(Fact.WITHDRAWN);
            case SHORT -> sharesAWord;
            case MISPLACED -> found.length() > 2 * SHORT && (sharesAWord || identity.namesLink());
        };
        return mayBeStory ? Verdict.LIKELY : Verdict.NOTICE;
    }

    /** Judges a text that has nothing of the last one. A withdrawn story does not return for its length alone. */
    private Verdict asRewrite() {
        boolean isAbout = isAboutStory(found);
        boolean mayBeNewsList = hasTeaser && !identity.namesLink();
        // While the feed lists the old title, a new headline with a new text is another story.
        boolean isSameStory = identity.hasWholeTitle()
                || (hints.is(Fact.UNLISTED)
                        && identity.hasHeadline()
                        && (identity.hasDate() || (isAbout && !mayBeNewsList && !identity.hasOtherDate())));
        boolean isComparable = 2 * found.length() >= last.length();
        boolean isLongEnough = switch (shape) {
            case STORY -> isAbout || 5 * found.length() >= last.length();
            case SHORT ->
                isComparable
                        && (isAbout
                                || found.text
                                                .lines()
                                                .filter(TextLine::isSentence)
                                                .count()
                                        > 1);
            case MISPLACED -> isComparable && isAbout;
        };
        return isSameStory && isLongEnough && (isAbout || !(hints.is(Fact.WITHDRAWN) || signs.hasLoginForm()))
                ? Verdict.LIKELY
                : Verdict.NOTICE;
    }

    /** Whether the text is a maintenance notice, or a browser check, which may follow the story's lead. */
    private boolean isOutage() {
        ComparedText rest = found.without(teaser);
        return (isNotice(signs.tellsOfOutage(found.text)) && !hasLast && !title.isMadeOfWordsOf(found, 2))
                || (hasTeaser && !isLastOnPage && rest.length() <= SHORT && signs.tellsOfBrowserCheck(rest.text));
    }

    /** Whether a text that has a notice's phrase is a notice. A story may have such a phrase too. */
    private boolean isNotice(boolean hasPhrase) {
        if (!hasPhrase || found.length() > LONGEST_NOTICE) {
            return false;
        }
        if (hasLast || hasTeaser) {
            return found.length() <= SHORT && found.commonWords(title) == 0;
        }
        return found.length() <= SHORT || !isAboutStory(found);
    }

    /** Whether the page has only the story's start, and then a few words or a form in place of the rest. */
    private boolean isWall() {
        if (isLastOnPage || hints.is(Fact.PARTIAL) || !(hasLast || hasTeaser)) {
            return false;
        }
        if (isCut()
                && 2 * found.length() < last.length()
                && found.without(teaser).isEmpty()) {
            return true;
        }
        ComparedText rest = found.without(last.isEmpty() ? teaser : last);
        if (rest.length() > SHORT || rest.isMadeOfWordsOf(last, 3) || title.isMadeOfWordsOf(rest, 2)) {
            return false;
        }
        return signs.hasLoginForm()
                || signs.interruptsStory(rest.text)
                || (isCut()
                        && (rest.isEmpty()
                                ? hints.is(Fact.WITHDRAWN) && shape != Shape.STORY
                                : hints.is(Fact.WITHDRAWN) || 2 * rest.length() < lostLength()));
    }

    /** Whether most of the text has given way to a notice's phrase. Such a notice may be long, or name the subject. */
    private boolean isCutForNotice() {
        if (isLastOnPage || hints.is(Fact.PARTIAL) || !isCut()) {
            return false;
        }
        ComparedText rest = found.without(last);
        return rest.length() <= LONGEST_NOTICE
                && !rest.isMadeOfWordsOf(last, 3)
                && signs.tellsOfRemoval(rest.text)
                && !signs.tellsOfRemoval(last.text);
    }

    private boolean isCut() {
        return lostLength() >= Math.max(LEAST_CUT, 0.6 * last.length());
    }

    private double lostLength() {
        return last.length() * (1 - last.runs.shareIn(found.runs));
    }

    /** Tells a page that has replaced the story from one that is only broken or empty. */
    private Verdict withoutStory(Verdict byText) {
        if (isLastOnPage || signs.tellsOfOutage(signs.linesBelowHeadline())) {
            return Verdict.NONE;
        }
        boolean isReplaced = hasNoticeBelowHeadline()
                || signs.hasLoginForm()
                || (identity.hasTitle() ? byText == Verdict.NOTICE : identity.hasHeadline());
        return isReplaced ? Verdict.NOTICE : Verdict.NONE;
    }

    private boolean hasNoticeBelowHeadline() {
        return signs.tellsOfRemoval(new ComparedText(signs.linesBelowHeadline()).without(teaser).text);
    }

    private boolean isAboutStory(ComparedText text) {
        return title.isMadeOfWordsOf(text, 2)
                || teaser.isMadeOfWordsOf(text, 2)
                || text.isMadeOfWordsOf(teaser, 2)
                || text.isMadeOfWordsOf(last, 3);
    }
}
