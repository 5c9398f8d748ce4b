package dev.vestnik.clean.html;

import dev.vestnik.clean.Characters;
import dev.vestnik.model.rules.Rule;
import dev.vestnik.model.rules.WordList;
import java.util.List;
import java.util.regex.Pattern;
import org.jsoup.nodes.Element;

/**
 * Finds pictures' captions and credits that have no standard caption markup. A line counts as one only if it is next to
 * a picture, and has a caption-like class, is in small type, or repeats the picture's {@code alt}.
 */
record Captions(Outline outline, MediaCensus census, Eraser eraser) {
    /** The class by which {@link EmbeddedMedia} knows a caption. */
    static final String CLASS = "image-caption";

    private static final WordList CAPTIONS = WordList.named("markup", "captions");
    private static final WordList PICTURES = WordList.named("markup", "pictures");
    private static final WordList PICTURE_TEXTS = WordList.named("markup", "picture-texts");
    private static final Pattern SLIDE_COUNTER = Pattern.compile("(?:\\p{L}++ )?\\d{1,3} ?(?:/|\\p{L}{2}) ?\\d{1,3}");
    private static final Pattern SMALL_TYPE = Pattern.compile("font-size: ?(?:(?:9|1[01])px|[6-8]pt|x+-small|smaller)");
    private static final int MOST_LINES = 3;
    private static final int LONGEST = 300;

    /** How many ancestors of a caption are searched for its picture. */
    private static final int REACH = 3;

    /**
     * If the element is a picture's caption, adds {@link #CLASS} to it and returns true. Two other cases return false
     * but erase the element's text: a gallery's slide counter, and a wrapper of just a picture and its caption.
     */
    boolean take(Element element, Outline.Span span, ClassWords words) {
        if (span.size() == 0 || span.size() > MOST_LINES || !outline.hasProseBeside(span.from(), span.to())) {
            return false;
        }
        List<Line> lines = outline.lines(span);
        if (lines.stream().anyMatch(line -> line.text().length() > LONGEST)) {
            return false;
        }
        if (census.of(element).media() > 0) {
            if (span.isWhole() && !element.nameIs("figure") && isOnlyCaptioned(element, lines, words)) {
                eraser.lines(span.from(), span.to(), Rule.TEXT_MEDIA);
            }
            return false;
        }
        boolean isSentence = lines.stream().anyMatch(Line::isProse);
        boolean isNamed = words.any(CAPTIONS) || (!isSentence && words.any(PICTURES) && words.any(PICTURE_TEXTS));
        if (isNamed
                && standsWithPicture(element)
                && (span.isWhole() || !isSentence)
                && lines.stream().noneMatch(Line::isLegal)) {
            element.addClass(CLASS);
            return true;
        }
        if (span.isWhole()
                && span.size() == 1
                && SLIDE_COUNTER.matcher(lines.get(0).text()).matches()
                && isInGallery(element)) {
            eraser.lines(span.from(), span.to(), Rule.TEXT_MEDIA);
        }
        return false;
    }

    /**
     * Whether all text in {@code box} is the caption of a picture in it. A sentence could be the story's lead, so it
     * counts only in small type, or if the box has a picture's class and the picture's alt or title repeats it.
     */
    private static boolean isOnlyCaptioned(Element box, List<Line> lines, ClassWords words) {
        Element picture = box.selectFirst("img, iframe, video");
        if (picture == null
                || box.getAllElements().stream()
                        .anyMatch(inner -> inner.nameIs("figcaption")
                                || (!inner.equals(box) && new ClassWords(inner).any(CAPTIONS)))) {
            return false;
        }
        List<String> described = List.of(Characters.line(picture.attr("alt")), Characters.line(picture.attr("title")));
        boolean isPictureBox = words.any(PICTURES);
        if (isFinePrint(box, lines)) {
            return true;
        }
        return lines.stream()
                .allMatch(line -> !line.isHeading()
                        && (line.isProse()
                                ? isPictureBox && described.contains(line.text())
                                : isPictureBox || described.contains(line.text())));
    }

    private static boolean isFinePrint(Element box, List<Line> lines) {
        Element holder = lines.get(0).nodes().get(0).parentElement();
        if (lines.size() > 1 || lines.get(0).isProse() || lines.get(0).nodes().size() > 1) {
            return false;
        }
        for (; holder != null && !holder.equals(box.parent()); holder = holder.parent()) {
            if (holder.nameIs("small")
                    || (holder.nameIs("font") && holder.attr("size").equals("1"))
                    || SMALL_TYPE.matcher(holder.attr("style")).find()) {
                return true;
            }
        }
        return false;
    }

    private boolean standsWithPicture(Element element) {
        Element before = element.previousElementSibling();
        if (before != null && census.of(before).media() > 0 && !before.hasText()) {
            return true;
        }
        Element box = element.parent();
        for (int level = 0; box != null && !box.nameIs("body") && level < REACH; level++, box = box.parent()) {
            Outline.Span span = outline.span(box);
            if (census.of(box).media() > 0) {
                return span != null
                        && span.size() <= MOST_LINES * census.of(box).media();
            }
        }
        return false;
    }

    private boolean isInGallery(Element element) {
        Element box = element.parent();
        for (int level = 0; box != null && level < REACH; level++, box = box.parent()) {
            if (census.of(box).media() > 0) {
                return new ClassWords(box).any(PICTURES);
            }
        }
        return false;
    }
}
