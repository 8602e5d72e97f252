package io.beltmix.streams.flow;

import io.beltmix.schemas.ReadPosition;
import java.util.Objects;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.processor.api.RecordMetadata;
import org.apache.kafka.streams.state.KeyValueStore;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Lets each record of a topic through once. A group's offsets expire during a long shutdown while its stores stay, so
 * the stores must know by themselves what they have taken in.
 */
public final class RepeatFilter extends Node<byte[]> {
    public static final Store<ReadPosition> INPUTS = new Store<>("positions", ReadPosition.class, true);
    /** For the tasks that join verdicts, which share no store with the others. */
    public static final Store<ReadPosition> VERDICTS = new Store<>("verdict-positions", ReadPosition.class, true);

    private static final Logger LOG = LoggerFactory.getLogger(RepeatFilter.class);

    private final Store<ReadPosition> positions;
    private final String topic;
    private KeyValueStore<String, ReadPosition> store;
    private ReadPosition last;
    private boolean logged;

    public RepeatFilter(Store<ReadPosition> positions, String topic) {
        this.positions = positions;
        this.topic = topic;
    }

    @Override
    @Initializer
    public void init(ProcessorContext<String, Object> context) {
        super.init(context);
        store = positions.in(context);
        last = Objects.requireNonNullElse(store.get(topic), new ReadPosition(-1L, -1L));
    }

    /** A topic that was made anew, or lost its end, uses offsets again, but with later timestamps. */
    @Override
    public void process(Record<String, byte[]> received) {
        RecordMetadata place = context().recordMetadata().orElseThrow();
        if (place.offset() <= last.getOffset() && received.timestamp() <= last.getTimestamp()) {
            if (!logged) {
                logged = true;
                LOG.warn(
                        "Partition {} of {} is being read again. Its records up to "
                                + "offset {} have had their results, and are passed over.",
                        place.partition(),
                        topic,
                        last.getOffset());
            }
            return;
        }
        last = new ReadPosition(place.offset(), Math.max(received.timestamp(), last.getTimestamp()));
        store.put(topic, last);
        context().forward(received);
    }
}
