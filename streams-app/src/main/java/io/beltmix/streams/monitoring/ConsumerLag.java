package io.beltmix.streams.monitoring;

import io.beltmix.streams.cluster.Cluster;
import io.beltmix.unmixing.spectrum.BadInputException;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.MultiGauge;
import io.micrometer.core.instrument.Tags;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ListOffsetsResult;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Asks the cluster how many frames await their result. That holds even when the analyser is stuck, and tells whether
 * the cluster answers, which the state of Kafka Streams does not.
 */
final class ConsumerLag implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(ConsumerLag.class);
    private static final int EVERY_SECONDS = 2;

    private final Cluster cluster;
    private final String group;
    private final Admin admin;
    private final MultiGauge lag;
    private final ScheduledExecutorService clock = Executors.newSingleThreadScheduledExecutor();
    private final Future<?> asking;
    private volatile boolean answers = true;

    ConsumerLag(Cluster cluster, String group, MeterRegistry registry) {
        this.cluster = cluster;
        this.group = group;
        admin = cluster.admin();
        lag = MultiGauge.builder("beltmix.lag.frames")
                .description("Frames that all instances have yet to commit")
                .register(registry);
        asking = clock.scheduleWithFixedDelay(this::update, 0, EVERY_SECONDS, TimeUnit.SECONDS);
    }

    boolean clusterAnswers() {
        return answers;
    }

    @Override
    public void close() {
        asking.cancel(true);
        clock.shutdown();
        admin.close(Duration.ZERO);
    }

    private void update() {
        try {
            lag.register(ask(), true);
            answers = true;
        } catch (BadInputException silent) {
            if (answers && !clock.isShutdown()) {
                LOG.warn("{}", silent.getMessage());
            }
            lag.register(List.of(), true);
            answers = false;
        }
    }

    private List<MultiGauge.Row<?>> ask() {
        List<TopicPartition> partitions = cluster.spectraPartitions(admin);
        Map<TopicPartition, OffsetAndMetadata> done =
                cluster.await(admin.listConsumerGroupOffsets(group).partitionsToOffsetAndMetadata());
        ListOffsetsResult firsts = offsets(partitions, OffsetSpec.earliest());
        ListOffsetsResult ends = offsets(partitions, OffsetSpec.latest());
        List<MultiGauge.Row<?>> rows = new ArrayList<>();
        for (TopicPartition partition : partitions) {
            OffsetAndMetadata committed = done.get(partition);
            long next = Math.max(
                    cluster.await(firsts.partitionResult(partition)).offset(),
                    committed == null ? 0 : committed.offset());
            long end = cluster.await(ends.partitionResult(partition)).offset();
            rows.add(MultiGauge.Row.of(
                    Tags.of("partition", Integer.toString(partition.partition())), Math.max(0, end - next)));
        }
        return rows;
    }

    private ListOffsetsResult offsets(List<TopicPartition> partitions, OffsetSpec which) {
        return admin.listOffsets(partitions.stream().collect(Collectors.toMap(Function.identity(), any -> which)));
    }
}
