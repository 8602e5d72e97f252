package io.beltmix.streams.cluster;

import io.beltmix.schemas.Registry;
import io.beltmix.schemas.Topics;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.Deserializer;

/**
 * A consumer that hands out a record only once its schema is at hand. While the registry is down, such a record and
 * those behind it stay in their partition, and all else goes on.
 */
public final class RegistryGate<K> extends KafkaConsumer<K, byte[]> {
    /** Fetching the same records again and again should not take a core. */
    private static final Duration PAUSE = Duration.ofMillis(200);
    /** A flood of unknown schema ids must not keep one poll from returning. */
    private static final Duration LONGEST_ASKING = Duration.ofSeconds(1);

    private final Optional<Registry> registry;

    public RegistryGate(Map<String, Object> settings, Deserializer<K> keys, Topics topics) {
        super(settings, keys, new ByteArrayDeserializer());
        registry = topics.registry();
    }

    @Override
    public ConsumerRecords<K, byte[]> poll(Duration timeout) {
        ConsumerRecords<K, byte[]> fetched = super.poll(timeout);
        return registry.isEmpty() || fetched.isEmpty() ? fetched : ready(fetched, registry.get());
    }

    private ConsumerRecords<K, byte[]> ready(ConsumerRecords<K, byte[]> fetched, Registry schemas) {
        Map<TopicPartition, List<ConsumerRecord<K, byte[]>>> ready = new HashMap<>();
        Map<TopicPartition, OffsetAndMetadata> next = new HashMap<>(fetched.nextOffsets());
        long end = System.nanoTime() + LONGEST_ASKING.toNanos();
        for (TopicPartition partition : fetched.partitions()) {
            List<ConsumerRecord<K, byte[]>> all = fetched.records(partition);
            int count = 0;
            while (count < all.size()
                    && (count == 0 || System.nanoTime() - end < 0)
                    && schemas.isReadyFor(all.get(count).value())) {
                count++;
            }
            if (count < all.size()) {
                OffsetAndMetadata held = new OffsetAndMetadata(
                        all.get(count).offset(), all.get(count).leaderEpoch(), "");
                seek(partition, held.offset());
                next.put(partition, held);
            }
            if (count > 0) {
                ready.put(partition, all.subList(0, count));
            }
        }
        if (ready.isEmpty()) {
            LockSupport.parkNanos(PAUSE.toNanos());
        }
        return new ConsumerRecords<>(ready, next);
    }
}
