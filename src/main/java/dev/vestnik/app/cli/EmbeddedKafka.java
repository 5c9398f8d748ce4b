package dev.vestnik.app.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.vestnik.app.WrongUse;
import dev.vestnik.model.Horizon;
import dev.vestnik.platform.kafka.Cluster;
import dev.vestnik.platform.kafka.KafkaCalls;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import kafka.server.KafkaConfig;
import kafka.server.KafkaRaftServer;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.utils.Time;
import org.apache.kafka.metadata.storage.Formatter;

/** A real one-node KRaft broker in this process. It listens on loopback only, and keeps its data in one folder. */
public final class EmbeddedKafka implements AutoCloseable {
    static final int DEFAULT_PORT = 9092;

    private static final int NODE = 1;
    private static final String CONTROLLER = "CONTROLLER";

    private final KafkaRaftServer server;
    private final FolderLock lock;
    private final String address;

    private EmbeddedKafka(KafkaRaftServer server, FolderLock lock, String address) {
        this.server = server;
        this.lock = lock;
        this.address = address;
    }

    /** Starts the broker, and formats the folder first if it is new. The overrides are broker settings. */
    public static EmbeddedKafka start(Path folder, int port, Map<String, String> overrides) {
        String address = Ports.LOOPBACK + ":" + port;
        Map<String, String> settings = settings(folder.toAbsolutePath(), address, Ports.LOOPBACK + ":" + Ports.free(0));
        settings.putAll(overrides);
        try {
            requireNewOrKafkas(folder.toAbsolutePath());
            FolderLock lock = FolderLock.take(folder);
            if (!isFormatted(folder)) {
                format(folder.toAbsolutePath());
            }
            KafkaRaftServer server = new KafkaRaftServer(new KafkaConfig(settings, false), Time.SYSTEM);
            server.startup();
            return new EmbeddedKafka(server, lock, address);
        } catch (WrongUse e) {
            throw e;
        } catch (Exception e) {
            throw new WrongUse("the embedded Kafka cannot start in " + folder + ": " + KafkaCalls.why(e));
        }
    }

    /** Returns the cluster with its configured address, or, if it has none, with the embedded broker's default. */
    static Cluster orDefault(Cluster cluster) {
        return cluster.at(cluster.address().orElse(Ports.LOOPBACK + ":" + DEFAULT_PORT));
    }

    public String address() {
        return address;
    }

    @Override
    public void close() {
        server.shutdown();
        server.awaitShutdown();
        lock.close();
    }

    private static Map<String, String> settings(Path folder, String address, String controller) {
        Map<String, String> settings = new HashMap<>();
        settings.put("process.roles", "broker,controller");
        settings.put("node.id", Integer.toString(NODE));
        settings.put("log.dirs", folder.toString());
        settings.put("listeners", "PLAINTEXT://" + address + "," + CONTROLLER + "://" + controller);
        settings.put("controller.listener.names", CONTROLLER);
        settings.put("controller.quorum.voters", NODE + "@" + controller);
        for (String internal : List.of("offsets.topic", "transaction.state.log", "share.coordinator.state.topic")) {
            settings.put(internal + ".replication.factor", "1");
            settings.put(internal + ".num.partitions", "1");
        }
        settings.put("transaction.state.log.min.isr", "1");
        settings.put("share.coordinator.state.topic.min.isr", "1");
        // With no second copy, only the disk can keep an acknowledged record through a power cut.
        settings.put("log.flush.interval.messages", "1");
        settings.put("log.retention.ms", Long.toString(Horizon.RETENTION.toMillis()));
        // As a default, it also covers source topics that a producer or an earlier release has made.
        settings.put("log.message.timestamp.type", "LogAppendTime");
        settings.put("log.roll.hours", "24");
        settings.put("message.max.bytes", Integer.toString(Cluster.LARGEST_MESSAGE));
        settings.put("group.initial.rebalance.delay.ms", "0");
        // The default takes 128 MB of heap, to compact nothing but consumer offsets.
        settings.put("log.cleaner.dedupe.buffer.size", "2097152");
        // After a crash, the broker must wait for its own old session to end.
        settings.put("broker.session.timeout.ms", "4000");
        settings.put("broker.heartbeat.interval.ms", "500");
        return settings;
    }

    private static boolean isFormatted(Path folder) {
        return Files.exists(folder.resolve("meta.properties"));
    }

    private static void requireNewOrKafkas(Path folder) throws IOException {
        // Some releases of Java 17 fail to create a folder that exists as a symbolic link.
        if (!Files.isDirectory(folder)) {
            Files.createDirectories(folder);
        }
        try (Stream<Path> files = Files.list(folder)) {
            // Kafka takes every subfolder for a partition, and stops the process at one that is not.
            if (files.anyMatch(Files::isDirectory) && !isFormatted(folder)) {
                throw new WrongUse(folder
                        + " has other folders in it and no Kafka data; give the embedded Kafka a folder of its own");
            }
        }
    }

    private static void format(Path folder) throws Exception {
        new Formatter()
                .setPrintStream(new PrintStream(OutputStream.nullOutputStream(), false, UTF_8))
                .setNodeId(NODE)
                .setClusterId(Uuid.randomUuid().toString())
                .setControllerListenerName(CONTROLLER)
                .setDirectories(List.of(folder.toString()))
                .setMetadataLogDirectory(folder.toString())
                .run();
    }
}
