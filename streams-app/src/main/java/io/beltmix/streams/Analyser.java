package io.beltmix.streams;

import io.beltmix.schemas.Topics;
import io.beltmix.streams.cluster.Cluster;
import io.beltmix.unmixing.Unmixer;
import io.beltmix.unmixing.spectrum.BadInputException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Properties;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.streams.CloseOptions;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.errors.StreamsUncaughtExceptionHandler.StreamThreadExceptionResponse;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One running instance of the topology. */
public final class Analyser implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Analyser.class);

    private final Cluster cluster;
    private final KafkaStreams streams;
    private volatile @Nullable Throwable failure;

    private Analyser(Cluster cluster, KafkaStreams streams) {
        this.cluster = cluster;
        this.streams = streams;
    }

    /** Starts in the background. The topics must exist. */
    public static Analyser start(Cluster cluster, Path stateFolder) {
        KafkaStreams streams;
        try {
            streams = new KafkaStreams(BeltTopology.build(cluster.topics()), settings(cluster, stateFolder));
        } catch (KafkaException refused) {
            throw cluster.explain(refused);
        }
        Analyser analyser = new Analyser(cluster, streams);
        streams.setUncaughtExceptionHandler(failure -> {
            analyser.failure = failure;
            return StreamThreadExceptionResponse.SHUTDOWN_CLIENT;
        });
        LOG.info("Starting on {}, with the kernel: {}", cluster, Unmixer.kernel());
        streams.start();
        return analyser;
    }

    /** The consumer group, which also begins the names of the changelogs. */
    public static String applicationId(Topics topics) {
        return topics.namespace() + ".analyser";
    }

    public boolean isRunning() {
        return streams.state() == KafkaStreams.State.RUNNING;
    }

    /** Throws the reason if the analyser has stopped by itself. */
    public void check() {
        Throwable cause = failure;
        if (cause != null) {
            throw new BadInputException(
                    "The analyser stopped. " + cluster.explain(cause).getMessage(), cause);
        }
    }

    @Override
    public void close() {
        // Without leaving, the next start would wait for this member's session to time out.
        streams.close(CloseOptions.groupMembershipOperation(CloseOptions.GroupMembershipOperation.LEAVE_GROUP)
                .withTimeout(Duration.ofSeconds(20)));
    }

    private static Properties settings(Cluster cluster, Path stateFolder) {
        Properties all = new Properties();
        all.put(StreamsConfig.APPLICATION_ID_CONFIG, applicationId(cluster.topics()));
        all.put(StreamsConfig.STATE_DIR_CONFIG, stateFolder.toString());
        all.put(StreamsConfig.PROCESSING_GUARANTEE_CONFIG, StreamsConfig.EXACTLY_ONCE_V2);
        all.put(StreamsConfig.COMMIT_INTERVAL_MS_CONFIG, 100);
        all.put(StreamsConfig.POLL_MS_CONFIG, 25);
        // These bound the camera lines held in memory.
        all.put(StreamsConfig.consumerPrefix(ConsumerConfig.MAX_PARTITION_FETCH_BYTES_CONFIG), 4 << 20);
        all.put(StreamsConfig.consumerPrefix(ConsumerConfig.RECEIVE_BUFFER_CONFIG), -1);
        all.put(StreamsConfig.consumerPrefix(ConsumerConfig.SESSION_TIMEOUT_MS_CONFIG), 10_000);
        all.put(StreamsConfig.producerPrefix(ProducerConfig.MAX_REQUEST_SIZE_CONFIG), Topics.MAX_RECORD_BYTES);
        all.put(StreamsConfig.producerPrefix(ProducerConfig.BATCH_SIZE_CONFIG), 256 << 10);
        all.put(StreamsConfig.producerPrefix(ProducerConfig.LINGER_MS_CONFIG), 5);
        // A calibration releases all the frames that waited for it within one transaction.
        all.put(StreamsConfig.producerPrefix(ProducerConfig.TRANSACTION_TIMEOUT_CONFIG), 30_000);
        all.putAll(cluster.settings());
        return all;
    }
}
