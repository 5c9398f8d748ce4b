package dev.vestnik.connector.poll.document;

import static java.util.Objects.requireNonNullElse;

import dev.vestnik.connector.fetch.SiteFault;
import dev.vestnik.connector.poll.compare.FailedStoryRetries;
import dev.vestnik.connector.poll.compare.PolledEvent;
import dev.vestnik.connector.poll.compare.Reconciler;
import dev.vestnik.model.Finding;
import dev.vestnik.model.rules.Rule;
import dev.vestnik.pipeline.PollNote;
import dev.vestnik.support.Digest;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Reports each item that has no id, or has an earlier item's, once for as long as the document has it. */
public final class ItemsWithoutId {
    private final Reconciler reconciler;

    /** The digests of what was reported of the last reply. */
    private Set<String> reported = Set.of();

    public ItemsWithoutId(Reconciler reconciler) {
        this.reconciler = reconciler;
    }

    /** For a document in the source's format. An item with no id is sent as it is, and the pipeline says what it lacks. */
    void publish(FetchedDocument document) throws SiteFault, InterruptedException {
        sendNew(document.repeats(), document.unnamed());
    }

    /** For a feed whose items the source's pipeline cannot read. Only a note on each item is sent. */
    public void report(FetchedDocument document) throws SiteFault, InterruptedException {
        List<PollNote> notes = new ArrayList<>(document.repeats());
        for (PolledEvent item : document.unnamed()) {
            Finding finding = Rule.LINK_INVALID.finding("item-without-id", requireNonNullElse(item.title(), ""));
            notes.add(new PollNote(finding, null, item.title()));
        }
        sendNew(notes, List.of());
    }

    private void sendNew(List<PollNote> notes, List<PolledEvent> events) throws SiteFault, InterruptedException {
        Set<String> seen = new HashSet<>();
        for (PollNote note : notes) {
            String digest = new Digest().add(note.encode()).hex();
            if (seen.add(digest) && !reported.contains(digest)) {
                reconciler.report("", note);
            }
        }
        for (PolledEvent event : events) {
            String digest = new Digest().add(ByteBuffer.wrap(event.payload())).hex();
            if (seen.add(digest) && !reported.contains(digest)) {
                publish(event);
            }
        }
        reported = seen;
    }

    private void publish(PolledEvent event) throws SiteFault, InterruptedException {
        try {
            reconciler.publishUnnamed(event);
        } catch (SiteFault e) {
            e.throwIfSiteWide();
            reconciler.report("", FailedStoryRetries.note(e, event.link(), event.title()));
        }
    }
}
