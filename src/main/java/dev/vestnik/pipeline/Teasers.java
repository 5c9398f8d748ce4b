package dev.vestnik.pipeline;

import dev.vestnik.clean.CharacterReferences;
import dev.vestnik.clean.Characters;
import dev.vestnik.clean.Links;
import dev.vestnik.clean.ReadAlsoLabels;
import dev.vestnik.clean.WordPatterns;
import dev.vestnik.model.Article;
import dev.vestnik.model.Block;
import dev.vestnik.model.Enclosure;
import dev.vestnik.model.Finding;
import dev.vestnik.model.Genre;
import dev.vestnik.model.Page;
import dev.vestnik.model.Paragraph;
import dev.vestnik.model.rules.Rule;
import dev.vestnik.source.Markup;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Tells whether a story's text is only its start. Cleaning removes the links that show this, so they are looked for in
 * the end of the body as it was sent.
 *
 * <pre>{@code
 * The ferry left at […]                                a teaser
 * The ferry left at… <a href=OWN-PAGE>Title</a>        a teaser
 * The ferry left. <a href=OWN-PAGE>Read more</a>       a teaser
 * The ferry left. <a href=OWN-PAGE>Permalink</a>       a whole story
 * }</pre>
 */
final class Teasers {
    /** A longer text is taken for the whole story, unless a "[…]" or a "read more" says that it is not. */
    private static final int LONGEST = 1000;

    /** How many characters at the end of the body's markup are searched for links. */
    private static final int MARKUP_END = 2000;

    /** How many characters at the end of the text are searched for a sign that it breaks off. */
    private static final int TEXT_END = 40;

    private static final String MORE = ReadAlsoLabels.MORE;
    private static final Pattern MORE_LABEL = Pattern.compile("[^\\p{L}\\d]*+" + MORE + WordPatterns.END);

    /** Matches an ending that needs no link to show a cut: "[…]", or an ellipsis and a "read more". */
    private static final Pattern CUT =
            Pattern.compile("(?:\\[(?:…|\\.{3})]|(?:…|\\.{3})]? ?[\\[(]?" + MORE + "[^\\p{L}\\d]*+)$");

    /** Matches the anchor by which a blog's link leads below the cut, whatever its words: #more-12, #cutid1. */
    private static final Pattern CUT_ANCHOR = Pattern.compile("#[a-z]{0,8}(?:more|cut|cutid)-?\\d*+$");

    private static final Pattern ELLIPSIS = Pattern.compile("(?:…|\\.{3})\\)?$");

    /** Matches the end of a sentence that stops at a word in lower case or at a comma. A signature does not. */
    private static final Pattern MID_SENTENCE = Pattern.compile("(?: \\p{Ll}++|,)$");

    private static final int SHORTEST_CUT_SENTENCE = 30;

    private static final Pattern LINK = Pattern.compile(
            "(?is)<a\\s[^<>]{0,300}?href=[\"']?(?<address>[^\"'\\s<>]++)[^<>]*+>(?<label>.{0,500}?)</a>");
    private static final Pattern TAG = Pattern.compile("<[^<>]*+>");
    private static final Pattern WWW_OR_FINAL_SLASH = Pattern.compile("^www\\.|/(?=\\?|$)");

    private Teasers() {}

    /** The warning for a story whose text is a teaser. {@code sent} is its body before cleaning. */
    static Optional<Finding> warning(Article story, @Nullable Markup sent) {
        Paragraph last = lastParagraph(story.body());
        if (sent == null || last == null || story.genre() == Genre.LENTA || story.genre() == Genre.ONLINE) {
            return Optional.empty();
        }
        boolean isShort = length(story.body()) <= LONGEST;
        String ending = end(last.text(), TEXT_END);
        boolean breaksOff = isShort && (ELLIPSIS.matcher(ending).find() || stopsInMidSentence(last, ending));
        // A story may end with a quotation that its author has shortened.
        boolean isCut =
                last.style() != Paragraph.Style.QUOTE && CUT.matcher(ending).find();
        if (isCut || linksToTheRest(end(sent.value(), MARKUP_END), story, ending, breaksOff)) {
            return Optional.of(Rule.TEXT_TEASER.finding("teaser-breaks-off"));
        }
        return isShort && !isReport(story) && isDescription(story)
                ? Optional.of(Rule.TEXT_TEASER.finding("teaser-is-description"))
                : Optional.empty();
    }

    /**
     * Whether a link below the text leads to the rest of it. After a text that breaks off, either a "read more" or the
     * story's own address is enough. After a finished sentence the link must have both.
     */
    private static boolean linksToTheRest(String markup, Article story, String ending, boolean breaksOff) {
        if (!markup.contains("</a>") && !markup.contains("</A>")) {
            return false;
        }
        Matcher link = LINK.matcher(markup);
        while (link.find()) {
            boolean saysMore = MORE_LABEL.matcher(shown(link.group("label"))).lookingAt()
                    || CUT_ANCHOR.matcher(link.group("address")).find();
            boolean leadsOn = saysMore == breaksOff
                    ? saysMore
                    : isOwnPage(CharacterReferences.decoded(link.group("address")), story.link());
            if (leadsOn
                    && !RichBody.letters(shown(markup.substring(link.end()))).contains(RichBody.letters(ending))) {
                return true;
            }
        }
        return false;
    }

    /** Whether the address is the story's link, perhaps with parameters where the link has none. */
    private static boolean isOwnPage(String address, String link) {
        String target = Links.page(address, link);
        if (target == null) {
            return false;
        }
        String page = WWW_OR_FINAL_SLASH.matcher(Page.identity(target)).replaceAll("");
        String own = WWW_OR_FINAL_SLASH.matcher(Page.identity(link)).replaceAll("");
        return page.equals(own) || page.startsWith(own + "?");
    }

    private static boolean stopsInMidSentence(Paragraph last, String ending) {
        return last.style() == Paragraph.Style.PLAIN
                && last.text().length() >= SHORTEST_CUT_SENTENCE
                && MID_SENTENCE.matcher(ending).find();
    }

    /** Whether the story is told by its pictures or its video, so that a description is all the text it needs. */
    private static boolean isReport(Article story) {
        return story.genre() == Genre.PHOTOGALLERY
                || !story.videos().isEmpty()
                || story.enclosures().stream().anyMatch(Enclosure::isVideo);
    }

    private static boolean isDescription(Article story) {
        String description = story.description();
        return description != null
                && 2 * description.length() > length(story.body())
                && RichBody.letters(description).equals(RichBody.letters(Block.text(story.body())));
    }

    private static String shown(String markup) {
        return Characters.line(CharacterReferences.decoded(TAG.matcher(markup).replaceAll("")));
    }

    private static String end(String text, int length) {
        return text.substring(Math.max(0, text.length() - length));
    }

    private static int length(List<Block> body) {
        int length = 0;
        for (Block block : body) {
            length += block instanceof Paragraph paragraph ? paragraph.text().length() : 0;
        }
        return length;
    }

    /** The last paragraph that is more than one link. */
    private static @Nullable Paragraph lastParagraph(List<Block> body) {
        for (int i = body.size() - 1; i >= 0; i--) {
            if (body.get(i) instanceof Paragraph paragraph && !isLink(paragraph)) {
                return paragraph;
            }
        }
        return null;
    }

    private static boolean isLink(Paragraph paragraph) {
        return paragraph.marks().stream()
                .anyMatch(mark -> mark.url() != null
                        && mark.end() - mark.start() == paragraph.text().length());
    }
}
