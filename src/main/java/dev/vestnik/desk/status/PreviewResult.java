package dev.vestnik.desk.status;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.vestnik.desk.preview.Preview;
import dev.vestnik.outlet.Feed;
import dev.vestnik.outlet.RenderedFeed;
import dev.vestnik.pipeline.Source;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * What a feed would hold if a pasted payload were all that its source had sent. Every part is bounded, because a preview
 * runs in the heap of a replica that is serving.
 *
 * @param xml the feed, cut short if it is very long
 * @param moreFindings how many findings were left out
 */
public record PreviewResult(String xml, int items, List<FindingView> findings, int moreFindings) {
    private static final int LARGEST_PAYLOAD = 1024 * 1024;
    private static final int MOST_EVENTS = 1000;
    private static final int MOST_FINDINGS = 200;
    private static final int LONGEST_XML = 1024 * 1024;

    public static boolean takes(String payload) {
        return payload.getBytes(UTF_8).length <= LARGEST_PAYLOAD;
    }

    static PreviewResult of(Feed feed, Source source, String payload, Instant now) {
        List<FindingView> findings = new ArrayList<>();
        AtomicInteger more = new AtomicInteger();
        Preview preview = new Preview(feed, now, true, note -> {
            if (findings.size() < MOST_FINDINGS) {
                findings.add(FindingView.of(note.finding()));
            } else {
                more.incrementAndGet();
            }
        });
        preview.add("", payload.getBytes(UTF_8), source, MOST_EVENTS)
                .ifPresent(cut -> findings.add(0, FindingView.of(cut)));
        RenderedFeed rendered = preview.finish().rendered();
        String xml =
                new String(rendered.snapshot().plain().copy(), feed.encoding().charset());
        return new PreviewResult(
                xml.length() <= LONGEST_XML ? xml : xml.substring(0, LONGEST_XML) + "…",
                rendered.exported().size(),
                findings,
                more.get());
    }
}
