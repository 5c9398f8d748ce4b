package dev.vestnik.check;

import static java.util.Comparator.comparing;

import dev.vestnik.model.Finding;
import dev.vestnik.source.rss.RssDocument;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jsoup.nodes.Element;

final class Report {
    private final String document;
    private final int[] lineStarts;
    private final List<Remark> remarks = new ArrayList<>();

    Report(String document, String text) {
        this.document = document;
        this.lineStarts = IntStream.rangeClosed(0, text.length())
                .filter(at -> at == 0 || text.charAt(at - 1) == '\n')
                .toArray();
    }

    void atLine(int line, Finding finding) {
        remarks.add(new Remark(document, line, finding));
    }

    void at(int offset, Finding finding) {
        atLine(lineAt(offset), finding);
    }

    void at(RssDocument.Slice slice, Element element, Finding finding) {
        atLine(lineOf(slice, element), finding);
    }

    void addAll(SharedFaults faults) {
        remarks.addAll(faults.remarks(document));
    }

    /** The document's line on which the element, parsed from this slice, begins. */
    int lineOf(RssDocument.Slice slice, Element element) {
        return lineAt(slice.start() + Math.max(0, element.sourceRange().startPos()));
    }

    int lineAt(int offset) {
        int found = Arrays.binarySearch(lineStarts, offset);
        return found < 0 ? -found - 1 : found + 1;
    }

    List<Remark> remarks() {
        return remarks.stream().distinct().sorted(comparing(Remark::line)).toList();
    }
}
