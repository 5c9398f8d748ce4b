package dev.vestnik.journal.reclean;

import java.util.List;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/** One source partition's records. The methods that wait return false if this replica has lost the partition meanwhile. */
interface PartitionLog {
    long end();

    /** Waits until the journal has the outcomes of the records before this offset. */
    boolean awaitIntake(long offset) throws InterruptedException;

    /** Waits until the window has all that the journal has now. */
    boolean awaitWindow() throws InterruptedException;

    void seek(long offset);

    long position();

    List<ConsumerRecord<byte[], byte[]>> poll();
}
