package dev.vestnik.journal;

/** The journal that this replica has read is gone, replaced or short of records. A restart rebuilds it. */
public final class LostJournal extends Exception {
    LostJournal(String topic, String how) {
        super(
                "The journal " + topic + " " + how
                        + ". This replica stops, and its restart rebuilds the journal from the source topics",
                null,
                false,
                false);
    }
}
