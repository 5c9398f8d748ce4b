package dev.vestnik.model;

import java.util.List;
import java.util.StringJoiner;

/** A piece of a story's body. Blocks keep enough structure to write either plain text or simple HTML. */
public sealed interface Block permits Paragraph, Figure {
    /** The paragraphs' text, a line each. */
    static String text(List<Block> blocks) {
        StringJoiner text = new StringJoiner("\n");
        for (Block block : blocks) {
            if (block instanceof Paragraph paragraph) {
                text.add(paragraph.text());
            }
        }
        return text.toString();
    }
}
