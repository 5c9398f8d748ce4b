package dev.vestnik.connector.page;

import static java.util.Comparator.comparing;
import static java.util.Comparator.comparingInt;
import static java.util.Comparator.naturalOrder;

import dev.vestnik.connector.page.FoundStory.Trait;
import dev.vestnik.connector.page.outline.PageBlock;
import dev.vestnik.model.rules.WordList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.jsoup.nodes.Element;
import org.jsoup.select.Evaluator;
import org.jsoup.select.Selector;

/**
 * Learns the CSS selector of a site's story text from several of its pages. Each page is first judged alone, and proposes
 * selectors for the blocks found. The one wins whose text agrees best with those judgements over all the pages, so a few
 * pages that were misjudged are outvoted.
 */
public final class SelectorLearner {
    /** A name with a long number or a hash in it changes from story to story, or with each release of the site. */
    private static final Pattern LASTING_NAME =
            Pattern.compile("(?!.*\\d{3})(?!css-|sc-|jsx-|_)[A-Za-z][\\w-]{1,60}+(?<!-)");

    private static final WordList TEXTS = WordList.named("pages", "texts");
    private static final int MOST_CANDIDATES = 40;
    private static final double LEAST_AGREEMENT = 0.6;

    /** Selectors whose agreement differs by less than this are equally good, and the plainer one is taken. */
    private static final double TOLERANCE = 0.004;

    private record Sample(StoryPage page, StoryText alone) {}

    private SelectorLearner() {}

    /** Empty if no selector fits most of the pages. */
    public static Optional<String> learn(List<StoryPage> pages) {
        List<Sample> samples = new ArrayList<>();
        Map<String, Integer> proposals = new LinkedHashMap<>();
        for (StoryPage page : pages) {
            StoryText alone = page.judgedAlone();
            if (alone != null && !page.read(null).is(Trait.ABSENT)) {
                samples.add(new Sample(page, alone));
                proposals(alone).forEach(selector -> proposals.merge(selector, 1, Integer::sum));
            }
        }
        Map<String, Double> agreements = new LinkedHashMap<>();
        proposals.entrySet().stream()
                .sorted(Map.Entry.<String, Integer>comparingByValue().reversed())
                .limit(MOST_CANDIDATES)
                .map(Map.Entry::getKey)
                .forEach(selector -> agreements.put(selector, agreement(Selector.evaluatorOf(selector), samples)));
        double best = agreements.values().stream().max(naturalOrder()).orElse(0.0);
        return agreements.entrySet().stream()
                .filter(candidate -> candidate.getValue() >= Math.max(LEAST_AGREEMENT, best - TOLERANCE))
                .map(Map.Entry::getKey)
                .min(comparing(selector -> !namesText(selector)));
    }

    /** Selectors for the text's largest block and those around it, the plainest first. */
    private static Set<String> proposals(StoryText text) {
        Set<String> proposals = new LinkedHashSet<>();
        PageBlock largest =
                text.parts().stream().max(comparingInt(PageBlock::size)).orElseThrow();
        List<PageBlock> near =
                largest.upwards().limit(4).filter(block -> block.parent != null).toList();
        near.stream()
                .filter(block -> block.size() == largest.size())
                .forEach(block -> proposals.addAll(names(block.element)));
        near.forEach(block -> proposals.addAll(names(block.element)));
        String own = names(largest.element).stream().findFirst().orElse(tag(largest.element));
        for (int i = 1; i < near.size() && !largest.isTextElement() && !own.isEmpty(); i++) {
            String between = i == 1 ? " > " : " ";
            names(near.get(i).element).stream().limit(2).forEach(name -> proposals.add(name + between + own));
        }
        List<String> ofParts = text.parts().stream()
                .filter(part -> part.size() > 1)
                .flatMap(part -> names(part.element).stream().limit(1))
                .distinct()
                .toList();
        if (ofParts.size() > 1 && ofParts.size() <= 3) {
            proposals.add(String.join(", ", ofParts));
        }
        return proposals;
    }

    /** The simple selectors that match an element. Those with a word such as "text" or "content" come first. */
    private static List<String> names(Element element) {

        String tag = tag(element);
        List<String> names = new ArrayList<>();
        element.classNames().stream()
                .limit(8)
                .filter(LASTING_NAME.asMatchPredicate())
                .forEach(name -> names.add(tag + "." + name));
        if (LASTING_NAME.matcher(element.id()).matches()) {
            names.add(tag + "#" + element.id());
        }
        if (element.attr("itemprop").equals("articleBody")) {
            names.add("[itemprop=articleBody]");
        }
        names.sort(comparing(name -> !namesText(name)));
        if (tag.equals("article") || tag.equals("main")) {
            names.add(tag);
        }
        return names;
    }

    /** The element's name; empty if it has characters that mean something else in a selector. */
    private static String tag(Element element) {
        return element.normalName().matches("[a-z][a-z0-9]*+") ? element.normalName() : "";
    }

    /** Whether the selector has a word such as "text". It is likelier to outlast a change of style than "mb-4" is. */
    private static boolean namesText(String selector) {
        return TEXTS.occursIn(selector, 0);
    }

    /** From 0 to 1: how far the selector's text is the text that each page seems to have, on average. */
    private static double agreement(Evaluator selector, List<Sample> samples) {
        return samples.stream()
                .mapToDouble(sample -> agreement(selector, sample))
                .average()
                .orElse(0);
    }

    private static double agreement(Evaluator selector, Sample sample) {
        StoryPage page = sample.page();
        StoryText selected;
        try {
            selected = page.selected(selector);
        } catch (RuntimeException | StackOverflowError e) {
            // A page that breaks with this selector speaks against it, and the other pages still count.
            return 0;
        }
        if (selected == null) {
            return 0;
        }
        BitSet both = (BitSet) selected.lines().clone();
        both.and(sample.alone().lines());
        return 2.0
                * page.length(both)
                / (page.length(selected.lines()) + page.length(sample.alone().lines()));
    }
}
