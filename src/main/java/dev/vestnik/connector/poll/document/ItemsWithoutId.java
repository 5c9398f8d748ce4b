package dev.vestnik.connector.poll.document;

import static java.util.Objects.requireNonNullElse;

import dev.vestnik.connector.fetch.SiteFault;
import dev.vestnik.connector.poll.compare.PolledEvent;
import dev.vestnik.connector.poll.compare.Reconciler;
import dev.vestnik.connector.poll.compare.SetAside;
import dev.vestnik.model.Digest;
import dev.vestnik.model.rules.Rule;
import dev.vestnik.pipeline.PollNote;
import java.nio.ByteBuffer;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;

/** Reports each item that has no id, or has an earlier item's, once for as long as the document has it. */
public final class ItemsWithoutId {
    private interface Report {
        void send() throws SiteFault, InterruptedException;
    }

    private final Reconciler reconciler;

    /** The digests of what was reported of the last reply. */
    private Set<String> reported = Set.of();

    public ItemsWithoutId(Reconciler reconciler) {
        this.reconciler = reconciler;
    }

    /** For a document in the source's format. An item with no id is sent as it is, and the pipeline says what it lacks. */
    void publish(FetchedDocument document) throws SiteFault, InterruptedException {
        Map<String, Report> reports = repeats(document);
        for (PolledEvent event : document.unnamed()) {
            reports.putIfAbsent(
                    new Digest().add(ByteBuffer.wrap(event.payload())).hex(), () -> publish(event));
        }
        sendNew(reports);
    }

    /** For a feed whose items the source's pipeline cannot read. Only a note on each item is sent. */
    public void report(FetchedDocument document) throws SiteFault, InterruptedException {
        Map<String, Report> reports = repeats(document);
        for (PolledEvent item : document.unnamed()) {
            add(
                    reports,
                    new PollNote(
                            Rule.LINK_INVALID.finding("item-without-id", requireNonNullElse(item.title(), "")),
                            null,
                            item.title()));
        }
        sendNew(reports);
    }

    private Map<String, Report> repeats(FetchedDocument document) {
        Map<String, Report> reports = new LinkedHashMap<>();
        document.repeats().forEach(note -> add(reports, note));
        return reports;
    }

    private void add(Map<String, Report> reports, PollNote note) {
        reports.putIfAbsent(new Digest().add(note.encode()).hex(), () -> reconciler.report("", note));
    }

    private void publish(PolledEvent event) throws SiteFault, InterruptedException {
        try {
            reconciler.publishUnnamed(event);
        } catch (SiteFault e) {
            e.throwIfSiteWide();
            reconciler.report("", SetAside.note(e, event.link(), event.title()));
        }
    }

    private void sendNew(Map<String, Report> reports) throws SiteFault, InterruptedException {
        for (Map.Entry<String, Report> report : reports.entrySet()) {
            if (!reported.contains(report.getKey())) {
                report.getValue().send();
            }
        }
        reported = Set.copyOf(reports.keySet());
    }
}
