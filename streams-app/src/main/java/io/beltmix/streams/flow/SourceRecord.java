package io.beltmix.streams.flow;

import io.beltmix.schemas.Rejection;
import io.beltmix.schemas.RejectionCause;
import java.nio.ByteBuffer;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * An input record as it came, so that any later node can still reject it.
 *
 * @param arrival when it reached Kafka, if that is known
 */
public record SourceRecord(
        String key,
        String topic,
        int partition,
        long offset,
        byte[] value,
        @Nullable Instant arrival) {
    public Rejection rejection(RejectionCause cause, String message) {
        return new Rejection(key, Instant.EPOCH, cause, message, topic, partition, offset, ByteBuffer.wrap(value));
    }
}
