package dev.vestnik.journal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.vestnik.model.Change;
import dev.vestnik.testing.Newsroom;
import java.io.IOException;
import org.junit.jupiter.api.Test;

class OwnRecordsTest {
    @Test
    void aRecordIsParsedUnlessItWasJustWrittenHere() throws IOException {
        OwnRecords own = new OwnRecords();
        Change change = new Newsroom().send(Newsroom.article("1"));
        JournalFormat.Stored stored = new JournalFormat.Stored(JournalFormat.VERSION, change, null, null);
        own.add(JournalFormat.write(change), stored);
        assertThat(own.read(JournalFormat.write(change)).change()).isSameAs(change);
        assertThat(own.read(JournalFormat.write(change)).change())
                .isEqualTo(change)
                .isNotSameAs(change);

        own.add(JournalFormat.write(change), stored);
        own.add(new byte[5_000_000], stored);
        assertThat(own.read(JournalFormat.write(change)).change()).isNotSameAs(change);
    }
}
