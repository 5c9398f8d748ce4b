package dev.vestnik.clean.html;

import dev.vestnik.clean.ParagraphBuilder;
import dev.vestnik.model.Block;
import dev.vestnik.model.Paragraph;
import dev.vestnik.model.rules.Findings;
import dev.vestnik.model.rules.Limit;
import dev.vestnik.model.rules.Rule;
import java.util.ArrayList;
import java.util.List;

/** Reads plain text, in which nothing is markup, and each line is a paragraph unless it wraps a sentence. */
public final class PlainReader {

    private PlainReader() {}

    public static List<Block> read(String text, Findings findings) {
        Limit.TEXT_LENGTH.enforce(text.length());
        List<Block> blocks = new ArrayList<>();
        ParagraphBuilder builder = new ParagraphBuilder();
        Runnable endParagraph = () -> {
            Paragraph paragraph = builder.take(Paragraph.Style.PLAIN);
            if (paragraph != null) {
                blocks.add(paragraph);
                Limit.PARAGRAPHS.enforce(blocks.size());
            }
        };
        text.lines().forEach(line -> {
            if (!builder.runsOnInto(line)) {
                endParagraph.run();
            }
            builder.append(" ");
            builder.append(line);
        });
        endParagraph.run();
        if (builder.droppedJunk()) {
            findings.add(Rule.TEXT_MARKUP, "removed-invisible");
        }
        return blocks;
    }
}
