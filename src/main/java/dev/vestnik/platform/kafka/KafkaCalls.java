package dev.vestnik.platform.kafka;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toMap;

import dev.vestnik.support.Excerpt;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ListOffsetsOptions;
import org.apache.kafka.clients.admin.MemberDescription;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.jboss.logging.Logger;

/** Waits for Kafka's answers, and puts its failures into words. */
public final class KafkaCalls {
    private static final Logger LOG = Logger.getLogger(KafkaCalls.class);

    private static final Duration CLOSING = Duration.ofSeconds(1);

    private KafkaCalls() {}

    /** Waits as long as the client's own time-outs allow, and throws Kafka's exception unwrapped. */
    public static <T> T of(Future<T> answer) throws InterruptedException {
        try {
            return answer.get();
        } catch (ExecutionException e) {
            throw e.getCause() instanceof KafkaException kafka ? kafka : new KafkaException(e.getCause());
        }
    }

    /** Closes the consumer with the thread's interrupt flag cleared meanwhile, since it cannot close otherwise. */
    public static void close(Consumer<?, ?> consumer) {
        boolean wasInterrupted = Thread.interrupted();
        consumer.close(CloseOptions.timeout(CLOSING));
        if (wasInterrupted) {
            Thread.currentThread().interrupt();
        }
    }

    /** The failure and its causes on one line. */
    public static String why(Throwable failure) {
        return Stream.iterate(failure, Objects::nonNull, Throwable::getCause)
                .limit(5)
                .map(KafkaCalls::message)
                .distinct()
                .map(message -> Excerpt.of(message, 600))
                .collect(joining(": "));
    }

    /** Returns the failure's message, but a fixed text for the JAAS parser's, which may quote the password. */
    private static String message(Throwable failure) {
        boolean isJaas = Stream.of(failure.getStackTrace())
                .anyMatch(frame -> frame.getClassName().endsWith(".JaasConfig"));
        return isJaas
                ? "kafka.sasl.jaas.config is not valid JAAS"
                : requireNonNullElse(failure.getMessage(), failure.getClass().getSimpleName());
    }

    public static Map<TopicPartition, Long> endOffsets(Admin admin, Collection<String> topics)
            throws InterruptedException {
        List<TopicPartition> partitions = of(admin.describeTopics(topics).allTopicNames()).values().stream()
                .flatMap(topic -> partitions(topic).stream())
                .toList();
        return offsets(admin, partitions, OffsetSpec.latest(), IsolationLevel.READ_UNCOMMITTED);
    }

    public static Map<TopicPartition, Long> offsets(
            Admin admin, List<TopicPartition> partitions, OffsetSpec which, IsolationLevel isolation)
            throws InterruptedException {
        Map<TopicPartition, OffsetSpec> asked =
                partitions.stream().collect(toMap(partition -> partition, partition -> which));
        return of(admin.listOffsets(asked, new ListOffsetsOptions(isolation)).all()).entrySet().stream()
                .collect(toMap(Map.Entry::getKey, end -> end.getValue().offset()));
    }

    /** The ids of the consumer group's present members. */
    public static List<String> members(Admin admin, String group) throws InterruptedException {
        return of(admin.describeConsumerGroups(List.of(group)).all()).values().stream()
                .flatMap(description -> description.members().stream())
                .map(MemberDescription::consumerId)
                .toList();
    }

    public static List<TopicPartition> partitions(TopicDescription topic) {
        return IntStream.range(0, topic.partitions().size())
                .mapToObj(number -> new TopicPartition(topic.name(), number))
                .toList();
    }

    /** Describes the topics, leaving out those that do not exist or that this client is not authorized to see. */
    static List<TopicDescription> existing(Admin admin, List<String> topics) throws InterruptedException {
        List<TopicDescription> existing = new ArrayList<>();
        for (KafkaFuture<TopicDescription> topic :
                admin.describeTopics(topics).topicNameValues().values()) {
            try {
                existing.add(of(topic));
            } catch (UnknownTopicOrPartitionException | AuthorizationException e) {
                LOG.debug("A topic is yet to appear");
            }
        }
        return existing;
    }
}
