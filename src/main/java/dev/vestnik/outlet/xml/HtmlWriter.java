package dev.vestnik.outlet.xml;

import static java.util.Comparator.comparing;
import static java.util.Objects.requireNonNullElse;

import dev.vestnik.model.Block;
import dev.vestnik.model.Figure;
import dev.vestnik.model.Paragraph;
import dev.vestnik.model.Paragraph.Mark;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;
import org.jsoup.nodes.Entities;
import org.jsoup.safety.Cleaner;
import org.jsoup.safety.Safelist;

/** Writes an article's blocks as HTML. They hold no source markup, but the result is still cleaned by the safelist. */
public final class HtmlWriter {
    private static final Comparator<Mark> OUTER_FIRST = comparing(Mark::start)
            .thenComparing(Mark::end, Comparator.reverseOrder())
            .thenComparing(Mark::kind);

    private HtmlWriter() {}

    public static String write(List<Block> blocks, Safelist allowed) {
        Document draft = Document.createShell("");
        Element body = draft.body();
        for (Block block : blocks) {
            if (block instanceof Paragraph paragraph) {
                fill(holder(paragraph.style(), body), paragraph);
            } else if (block instanceof Figure picture) {
                Element figure = body.appendElement("figure");
                figure.appendElement("img").attr("src", picture.url());
                Optional.ofNullable(picture.caption())
                        .ifPresent(caption -> figure.appendElement("figcaption").text(caption));
            }
        }
        Document clean = new Cleaner(allowed).clean(draft);
        clean.outputSettings().prettyPrint(false).escapeMode(Entities.EscapeMode.xhtml);
        return clean.body().html();
    }

    private static Element holder(Paragraph.Style style, Element body) {
        Element last = body.lastElementChild();
        Element lastItem = last != null && (last.nameIs("ul") || last.nameIs("ol")) ? last.lastElementChild() : null;
        return switch (style) {
            case PLAIN -> body.appendElement("p");
            case HEADING_1 -> body.appendElement("h1");
            case HEADING_2 -> body.appendElement("h2");
            case HEADING_3 -> body.appendElement("h3");
            case HEADING_4 -> body.appendElement("h4");
            case QUOTE -> continued("blockquote", body).appendElement("p");
            case BULLETED_ITEM -> continued("ul", body).appendElement("li");
            case NUMBERED_ITEM -> continued("ol", body).appendElement("li");
            case ITEM_CONTINUED -> requireNonNullElse(lastItem, body).appendElement("p");
        };
    }

    private static Element continued(String name, Element body) {
        Element last = body.lastElementChild();
        return last != null && last.nameIs(name) ? last : body.appendElement(name);
    }

    private static void fill(Element holder, Paragraph paragraph) {
        Deque<Mark> marks =
                paragraph.marks().stream().sorted(OUTER_FIRST).collect(Collectors.toCollection(ArrayDeque::new));
        fill(holder, paragraph.text(), 0, paragraph.text().length(), marks);
    }

    /** Appends a range of the text. Each mark (such as bold) that starts in the range is dequeued and made a tag. */
    private static void fill(Element holder, String text, int from, int to, Deque<Mark> marks) {
        int at = from;
        while (!marks.isEmpty() && marks.element().start() < to) {
            Mark mark = marks.remove();
            holder.appendText(text.substring(at, mark.start()));
            at = Math.min(mark.end(), to);
            fill(element(mark, holder), text, mark.start(), at, marks);
        }
        holder.appendText(text.substring(at, to));
    }

    private static Element element(Mark mark, Element holder) {
        return switch (mark.kind()) {
            case BOLD -> holder.appendElement("b");
            case ITALIC -> holder.appendElement("i");
            case UNDERLINED -> holder.appendElement("u");
            case STRUCK -> holder.appendElement("s");
            case LINK -> holder.appendElement("a").attr("href", requireNonNullElse(mark.url(), ""));
        };
    }
}
