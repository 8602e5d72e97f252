package io.beltmix.streams.flow;

import io.beltmix.schemas.Rejection;
import java.time.Instant;
import org.apache.kafka.streams.processor.api.ContextualProcessor;
import org.apache.kafka.streams.processor.api.Record;

/**
 * A processor that sends to its children by name.
 *
 * <p>What it sends is stamped with the analyser's clock. Brokers refuse or expire records by their timestamps, so a
 * sensor's wrong clock must not get into them.
 */
public abstract class Node<V> extends ContextualProcessor<String, V, String, Object> {
    protected final void send(String child, String key, Object value) {
        context().forward(new Record<>(key, value, context().currentSystemTimeMs()), child);
    }

    protected final void reject(Rejection rejection) {
        rejection.setTime(now());
        send(Names.REJECT, rejection.getSensor(), rejection);
    }

    protected final Instant now() {
        return Instant.ofEpochMilli(context().currentSystemTimeMs());
    }
}
