package dev.vestnik.journal.reclean;

import java.util.Map;
import org.apache.kafka.common.TopicPartition;

/** The source partitions that the consumer group has given to this replica. */
public interface OwnPartitions {
    /** One partition's intake. Another object takes its place if the partition is assigned anew, or is cut short. */
    interface Progress {
        PartitionRecleaning recleaning();

        /** Whether the journal has the outcomes of all records before {@code offset}, deferred repeats aside. */
        boolean hasRecorded(long offset);
    }

    Map<TopicPartition, ? extends Progress> progress();
}
