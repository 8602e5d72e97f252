package io.beltmix.streams.flow;

import io.beltmix.schemas.Frames;
import io.beltmix.schemas.Packed;
import io.beltmix.schemas.Part;
import io.beltmix.schemas.Rejection;
import io.beltmix.schemas.RejectionCause;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.List;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.processor.api.RecordMetadata;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;

/** Puts a record together that has travelled in {@link Part parts}. Whole records go straight on. */
public final class PartJoiner extends Node<byte[]> {
    /** A part waits as the rejection that it becomes if the others never come. */
    public static final Store<Rejection> PARTS = new Store<>("parts", Rejection.class, false);

    /** A sender takes seconds. Parts that are older than this when another record's arrive have been abandoned. */
    private static final Duration LONGEST_WAIT = Duration.ofHours(1);

    @Override
    public void process(Record<String, byte[]> received) {
        Part part = Part.of(received.headers()).orElse(null);
        String sensor = received.key();
        if (part == null || received.value() == null || sensor == null || !Frames.isName(sensor)) {
            context().forward(received, Names.DECODE_CALIBRATIONS);
            return;
        }
        KeyValueStore<String, Rejection> store = PARTS.in(context());
        RecordMetadata place = context().recordMetadata().orElseThrow();
        if (part.index() == 0) {
            rejectAbandoned(store, sensor);
        }
        store.put(
                key(sensor, part),
                new Rejection(
                        sensor,
                        now(),
                        RejectionCause.INVALID,
                        "This is part " + (part.index() + 1) + " of " + part.count()
                                + ", and not all the others came. Send the record again.",
                        place.topic(),
                        place.partition(),
                        place.offset(),
                        ByteBuffer.wrap(received.value())));
        List<String> keys =
                part.siblings().stream().map(each -> key(sensor, each)).toList();
        if (keys.stream().allMatch(key -> store.get(key) != null)) {
            context()
                    .forward(
                            received.withValue(Part.join(keys.stream()
                                    .map(key -> Packed.bytes(store.delete(key).getValue()))
                                    .toList())),
                            Names.DECODE_CALIBRATIONS);
        }
    }

    private void rejectAbandoned(KeyValueStore<String, Rejection> store, String sensor) {
        try (KeyValueIterator<String, Rejection> held = store.range(Store.key(sensor, ""), Store.after(sensor))) {
            held.forEachRemaining(part -> {
                if (part.value.getTime().plus(LONGEST_WAIT).isBefore(now())) {
                    store.put(part.key, null);
                    reject(part.value);
                }
            });
        }
    }

    private static String key(String sensor, Part part) {
        return Store.key(sensor, part.whole() + " " + part.index() + "/" + part.count());
    }
}
