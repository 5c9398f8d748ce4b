package dev.vestnik.clean;

import dev.vestnik.article.Block;
import dev.vestnik.article.Excerpt;
import dev.vestnik.article.Paragraph;
import dev.vestnik.article.Paragraph.Mark;
import dev.vestnik.rules.Rule;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Invitations to read something else: a label with its links, a call to subscribe, or a feed plug-in's footer. */
final class ReadAlso implements TextRule {
    private static final List<String> LABELS = Words.list("""
            читайте также, читайте так же, читать также, также читайте, читайте ещё, читайте по теме,
            читайте на эту тему, смотрите также, см. также, по теме, ещё по теме, также по теме,
            материалы по теме, материал по теме, новости по теме, статьи по теме, похожие новости,
            похожие материалы, похожие записи, другие новости, вам может быть интересно, вам будет интересно,
            рекомендуем почитать, читать далее, читать дальше, читать полностью, read also, read more, see also,
            related articles""");

    private static final String CALL =
            Words.anyOf("подписывайтесь на, подпишитесь на, читайте, следите за новостями в, следите за нами в");
    private static final String OURS = Words.anyOf("нас в, наш, нашем, наши, нашу") + Words.END;
    private static final String CHANNEL = Words.anyOf("telegram, телеграм, канал, дзен, вконтакте, рассылк, соцсет");
    private static final String FOOTER = "The post .+ (?:appeared first|first appeared) on .+|"
            + Words.anyOf("запись, сообщение") + " .+ (?:впервые появилась|появились сначала на) \\S+(?: \\S+){0,4}\\.";
    private static final Pattern PLUG =
            Pattern.compile(CALL + " " + OURS + "[^.!?]{0,30}" + CHANNEL + "[^.!?]{0,80}[.!]?|" + FOOTER);

    /** About one headline. What is longer and not a link may be the story going on. */
    private static final int LONGEST = 250;

    private static final Pattern FURTHER_SENTENCE = Pattern.compile("\\p{Ll}{3}[.!?] \\p{Lu}.*\\.$");

    private final Pattern label;

    ReadAlso(HouseStyle style) {
        label = Pattern.compile(
                "[^\\p{L}\\d«\"—–-]{0,4}+" + Words.anyOf(LABELS, style.phrases().readAlso()) + Words.END
                        + "(?<stop> ?(?:[:>→»]++|[.…!]++$|$))? ?(?:" + Words.DASH + " )?");
    }

    @Override
    public Rule rule() {
        return Rule.TEXT_BOILERPLATE;
    }

    @Override
    public List<Block> apply(List<Block> body, Story story) {
        List<Block> kept = new ArrayList<>(body.size());
        boolean inBlock = false;
        for (Block block : body) {
            Block left = block;
            if (block instanceof Paragraph paragraph) {
                String text = paragraph.text();
                Matcher found = label.matcher(text);
                boolean isLabelled = found.lookingAt();
                inBlock = (isLabelled && (found.end() == text.length() || isLinkFrom(found.end(), paragraph)))
                        || (inBlock && isLinkFrom(0, paragraph));
                if (inBlock || (text.length() <= LONGEST && PLUG.matcher(text).matches())) {
                    left = remove(paragraph, story);
                } else {
                    left = isLabelled && found.group("stop") != null
                            ? withoutOpening(paragraph, found.end(), story)
                            : withoutEnding(paragraph, story);
                }
            }
            if (left != null) {
                kept.add(left);
            }
        }
        return kept;
    }

    /** With a link, it shows where the invitation ends. Without one, only a lone headline can go. */
    private @Nullable Paragraph withoutOpening(Paragraph paragraph, int labelEnd, Story story) {
        String text = paragraph.text();
        for (Mark link : paragraph.marks()) {
            if (link.kind() == Mark.Kind.LINK && link.start() <= labelEnd + 1 && link.end() > labelEnd) {
                return remove(paragraph, 0, text.startsWith(".", link.end()) ? link.end() + 1 : link.end(), story);
            }
        }
        boolean isSentence = Character.isLowerCase(text.charAt(labelEnd)) && text.endsWith(".");
        if (text.length() <= LONGEST
                && !isSentence
                && !FURTHER_SENTENCE.matcher(text).find()) {
            return remove(paragraph, story);
        }
        story.findings().warn(rule(), "there is no telling where " + Excerpt.quoted(text) + " ends, so it stays");
        return paragraph;
    }

    private @Nullable Paragraph withoutEnding(Paragraph paragraph, Story story) {
        String text = paragraph.text();
        Mark last = paragraph.marks().stream()
                .filter(mark -> mark.kind() == Mark.Kind.LINK && mark.end() >= text.length() - 1)
                .findFirst()
                .orElse(null);
        int sentence = last == null ? -1 : text.lastIndexOf(". ", last.start());
        if (sentence < 0) {
            return paragraph;
        }
        Matcher found = label.matcher(text).region(sentence + 2, text.length());
        return found.lookingAt() && isLinkFrom(found.end(), paragraph)
                ? remove(paragraph, sentence + 2, text.length(), story)
                : paragraph;
    }

    /** Whether every letter from there on is within a link. */
    private static boolean isLinkFrom(int from, Paragraph paragraph) {
        BitSet linked = new BitSet();
        paragraph.marks().stream()
                .filter(mark -> mark.kind() == Mark.Kind.LINK)
                .forEach(link -> linked.set(link.start(), link.end()));
        return !linked.isEmpty()
                && IntStream.range(from, paragraph.text().length())
                        .allMatch(at -> linked.get(at)
                                || !Character.isLetter(paragraph.text().charAt(at)));
    }
}
