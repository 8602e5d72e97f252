package io.beltmix.adapters.publishing;

import io.beltmix.schemas.Rejection;
import java.time.Duration;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.TimeoutException;

/** Reads records again at the places that their rejections name. It is quickest in the order of the offsets. */
final class Originals implements AutoCloseable {
    private static final Duration PATIENCE = Duration.ofSeconds(30);

    private final Consumer<String, byte[]> consumer;
    private final NavigableMap<Long, byte[]> fetched = new TreeMap<>();

    Originals(Clients clients) {
        consumer = clients.consumer().get();
    }

    /** Empty if its topic no longer holds it. */
    Optional<byte[]> of(Rejection rejection) {
        TopicPartition partition = new TopicPartition(rejection.getTopic(), rejection.getPartition());
        long offset = rejection.getOffset();
        if (!consumer.assignment().contains(partition) || !fetched.containsKey(offset)) {
            fetch(partition, offset);
        }
        return Optional.ofNullable(fetched.get(offset));
    }

    @Override
    public void close() {
        consumer.close();
    }

    private void fetch(TopicPartition partition, long offset) {
        List<TopicPartition> only = List.of(partition);
        fetched.clear();
        if (offset < consumer.beginningOffsets(only, PATIENCE).getOrDefault(partition, 0L)
                || offset >= consumer.endOffsets(only, PATIENCE).getOrDefault(partition, 0L)) {
            return;
        }
        consumer.assign(only);
        consumer.seek(partition, offset);
        long begun = System.nanoTime();
        while (consumer.position(partition, PATIENCE) <= offset) {
            consumer.poll(Duration.ofMillis(100)).forEach(record -> fetched.put(record.offset(), record.value()));
            if (System.nanoTime() - begun > PATIENCE.toNanos()) {
                throw new TimeoutException("The rejected frame could not be read.");
            }
        }
    }
}
