package io.beltmix.console.broker;

import io.beltmix.streams.cluster.Cluster;
import io.beltmix.unmixing.spectrum.BadInputException;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import kafka.server.KafkaConfig;
import kafka.server.KafkaRaftServer;
import kafka.tools.StorageTool;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.utils.Time;

/** A real Kafka broker of one node, in this process and on loopback. */
public final class EmbeddedBroker implements AutoCloseable {
    /** Keeps up to about 2 GiB of each topic, so that a camera cannot fill the disk. */
    public static final Map<String, String> CAPPED = Map.of(
            "log.retention.bytes", Long.toString(2L << 30),
            "log.segment.bytes", Integer.toString(128 << 20),
            "log.retention.check.interval.ms", "2000",
            "log.initial.task.delay.ms", "2000",
            "log.segment.delete.delay.ms", "2000");

    private static final long FENCING_MILLIS = 2_000;

    private final KafkaRaftServer server;
    private final int port;

    private EmbeddedBroker(KafkaRaftServer server, int port) {
        this.server = server;
        this.port = port;
    }

    /** Starts with the data that the folder holds, if any. Port 0 stands for a free one. */
    public static EmbeddedBroker start(Path folder, int port, Map<String, String> more) throws IOException {
        int chosen = Ports.choose(Ports.LOOPBACK, port, 0);
        Files.createDirectories(folder);
        Properties settings = settings(folder.toAbsolutePath(), chosen);
        settings.putAll(more);
        try {
            if (Files.exists(folder.resolve("meta.properties"))) {
                fenceLastRun(settings);
            } else {
                format(folder, settings);
            }
            KafkaRaftServer server = new KafkaRaftServer(KafkaConfig.fromProps(settings, false), Time.SYSTEM);
            server.startup();
            return new EmbeddedBroker(server, chosen);
        } catch (RuntimeException failure) {
            throw new BadInputException(
                    folder + ": the embedded broker cannot start: " + failure.getMessage(), failure);
        }
    }

    public int port() {
        return port;
    }

    public Cluster cluster() {
        return Cluster.at(Ports.LOOPBACK + ":" + port);
    }

    @Override
    public void close() {
        server.shutdown();
        server.awaitShutdown();
    }

    /**
     * Runs the controller alone until it has noticed that the last run's broker is gone.
     *
     * <p>Otherwise the new broker coordinates transactions on stale metadata, and while its partitions are then briefly
     * leaderless, Kafka 4.4 takes them for deleted and drops their abort markers. The same producer's next commit then
     * commits the aborted records too.
     */
    private static void fenceLastRun(Properties settings) {
        Properties alone = new Properties();
        for (String name : List.of("log.dirs", "node.id", "controller.listener.names", "controller.quorum.voters")) {
            alone.put(name, settings.get(name));
        }
        alone.put("process.roles", "controller");
        alone.put("listeners", settings.getProperty("controller.quorum.voters").replace("1@", "CONTROLLER://"));
        alone.put("broker.session.timeout.ms", "200");
        alone.put("broker.heartbeat.interval.ms", "100");
        KafkaRaftServer controller = new KafkaRaftServer(KafkaConfig.fromProps(alone, false), Time.SYSTEM);
        controller.startup();
        Time.SYSTEM.sleep(FENCING_MILLIS);
        controller.shutdown();
        controller.awaitShutdown();
    }

    private static void format(Path folder, Properties settings) throws IOException {
        Path file = folder.resolve("format.properties");
        try (OutputStream out = Files.newOutputStream(file)) {
            settings.store(out, null);
        }
        String[] command = {"format", "--cluster-id=" + Uuid.randomUuid(), "--config", file.toString()};
        StorageTool.execute(command, new PrintStream(OutputStream.nullOutputStream(), false, StandardCharsets.UTF_8));
        Files.delete(file);
    }

    private static Properties settings(Path folder, int port) throws IOException {
        if (folder.toString().contains(",")) {
            throw new BadInputException(folder + ": Kafka cannot keep data in a path with a comma. Choose another.");
        }
        int controllerPort = port;
        while (controllerPort == port) {
            controllerPort = Ports.choose(Ports.LOOPBACK, 0, 0);
        }
        String controller = Ports.LOOPBACK + ":" + controllerPort;
        Properties all = new Properties();
        all.put("log.dirs", folder.toString());
        all.put("process.roles", "broker,controller");
        all.put("node.id", "1");
        all.put("listeners", "PLAINTEXT://" + Ports.LOOPBACK + ":" + port + ",CONTROLLER://" + controller);
        all.put("controller.listener.names", "CONTROLLER");
        all.put("controller.quorum.voters", "1@" + controller);
        all.put("auto.create.topics.enable", "false");
        // With the defaults, which expect three nodes, exactly-once hangs without a word.
        all.put("offsets.topic.replication.factor", "1");
        all.put("transaction.state.log.replication.factor", "1");
        all.put("transaction.state.log.min.isr", "1");
        // The rest makes starting and stopping quick, and the footprint small.
        all.put("offsets.topic.num.partitions", "1");
        all.put("transaction.state.log.num.partitions", "1");
        all.put("group.initial.rebalance.delay.ms", "0");
        all.put("broker.heartbeat.interval.ms", "200");
        all.put("controlled.shutdown.enable", "false");
        all.put("log.cleaner.dedupe.buffer.size", Integer.toString(8 << 20));
        all.put("num.network.threads", "2");
        all.put("num.io.threads", "4");
        all.put("socket.send.buffer.bytes", "-1");
        all.put("socket.receive.buffer.bytes", "-1");
        return all;
    }
}
