package io.beltmix.streams.flow;

import io.beltmix.schemas.Rejection;
import io.beltmix.schemas.Topics;
import java.nio.ByteBuffer;
import org.apache.kafka.streams.processor.api.Record;

/** Keeps a rejected camera from being written to Kafka a second time at its full rate. */
public final class RejectionBudget extends Node<Rejection> {
    /** Any single spectrum is smaller, and always keeps its bytes. */
    private static final int SMALL_BYTES = 64 << 10;
    /** Enough to look at, and for a camera that is stopped after a few hundred lines. */
    private static final long BURST_BYTES = 128L << 20;
    /** About 1 GB a day. */
    private static final long BYTES_A_MILLISECOND = 12;

    private long left = BURST_BYTES;
    private long lastMillis;

    /** The same rejection, which only says where its bytes are. */
    public static Rejection withoutBytes(Rejection whole) {
        return new Rejection(
                whole.getSensor(),
                whole.getTime(),
                whole.getCause(),
                whole.getMessage() + " The record's " + whole.getValue().remaining()
                        + " bytes are not repeated here, and stay in their own topic.",
                whole.getTopic(),
                whole.getPartition(),
                whole.getOffset(),
                ByteBuffer.allocate(0));
    }

    @Override
    public void process(Record<String, Rejection> received) {
        int bytes = received.value().getValue().remaining();
        long now = context().currentSystemTimeMs();
        left = Math.min(BURST_BYTES, left + Math.max(0, now - lastMillis) * BYTES_A_MILLISECOND);
        lastMillis = now;
        boolean kept = bytes <= SMALL_BYTES || bytes <= Math.min(left, Topics.MAX_RECORD_BYTES);
        left -= kept && bytes > SMALL_BYTES ? bytes : 0;
        context().forward(kept ? received : received.withValue(withoutBytes(received.value())));
    }
}
