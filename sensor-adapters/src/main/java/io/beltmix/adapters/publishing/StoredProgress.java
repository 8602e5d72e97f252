package io.beltmix.adapters.publishing;

import io.beltmix.schemas.Progress;
import io.beltmix.schemas.Topic;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.errors.TimeoutException;

/** The adapters' progress, as its topic holds it. */
final class StoredProgress {
    private static final Duration PATIENCE = Duration.ofSeconds(15);

    private StoredProgress() {}

    static String key(String owner, String source) {
        return owner + "\n" + source;
    }

    /** All that an owner has committed, by source. */
    static Map<String, Progress> read(Clients clients, String owner) {
        Topic<Progress> topic = clients.topics().progress();
        String prefix = key(owner, "");
        Map<String, Progress> stored = new HashMap<>();
        try (var consumer = clients.consumer().get()) {
            List<TopicPartition> partitions = consumer.partitionsFor(topic.name(), PATIENCE).stream()
                    .map(info -> new TopicPartition(info.topic(), info.partition()))
                    .toList();
            Map<TopicPartition, Long> ends = ends(clients, partitions);
            consumer.assign(partitions);
            consumer.seekToBeginning(partitions);
            while (partitions.stream().anyMatch(at -> consumer.position(at, PATIENCE) < ends.getOrDefault(at, 0L))) {
                for (ConsumerRecord<String, byte[]> record : consumer.poll(Duration.ofMillis(100))) {
                    if (record.key() != null && record.key().startsWith(prefix)) {
                        String source = record.key().substring(prefix.length());
                        stored.compute(
                                source, (same, old) -> record.value() == null ? null : topic.decode(record.value()));
                    }
                }
            }
        }
        return stored;
    }

    /** A consumer's own end offsets stop at another adapter's open transaction, and ours could lie beyond it. */
    private static Map<TopicPartition, Long> ends(Clients clients, List<TopicPartition> partitions) {
        if (partitions.isEmpty()) {
            throw new TimeoutException("The topic of progress is not known yet.");
        }
        try (Admin admin = clients.admin().get()) {
            return admin
                    .listOffsets(partitions.stream().collect(Collectors.toMap(at -> at, at -> OffsetSpec.latest())))
                    .all()
                    .get()
                    .entrySet()
                    .stream()
                    .collect(Collectors.toMap(
                            Map.Entry::getKey, end -> end.getValue().offset()));
        } catch (ExecutionException failed) {
            throw new KafkaException(failed);
        } catch (InterruptedException interrupted) {
            throw new InterruptException(interrupted);
        }
    }
}
