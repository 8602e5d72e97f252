package io.beltmix.adapters.publishing;

import io.beltmix.schemas.Topics;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.InterruptException;

/**
 * Sends one sensor's captures as frames, each set of bands ahead of its first frame. It is for one thread, and for a
 * run that ends if the broker does; {@link Outbox} outlasts outages and crashes.
 */
public final class FramePublisher {
    private final Producer<String, byte[]> producer;
    private final Framer framer;
    private final Queue<Future<RecordMetadata>> underWay = new ArrayDeque<>();
    private long sequence;

    /** The producer stays the caller's to close. */
    public FramePublisher(Producer<String, byte[]> producer, Topics topics, String sensor, long firstSequence) {
        this(producer, topics, sensor, firstSequence, Float.SIZE);
    }

    /** The same, for frames whose values have 32 bits or, at half the size, 16. */
    public FramePublisher(
            Producer<String, byte[]> producer, Topics topics, String sensor, long firstSequence, int bits) {
        this.producer = producer;
        framer = new Framer(topics, sensor, bits, bandSet -> {
            underWay.add(producer.send(bandSet));
            flush();
        });
        sequence = firstSequence;
    }

    /** The number that the next capture will have. */
    public long nextSequence() {
        return sequence;
    }

    /**
     * Hands a capture to the producer, and tells how many frames that took: more than one for a very wide line. It
     * throws the {@link KafkaException} of any earlier frame that could not be delivered.
     */
    public int send(Shot shot) {
        List<ProducerRecord<String, byte[]>> frames = framer.frames(shot, sequence++);
        frames.forEach(frame -> underWay.add(producer.send(frame)));
        check();
        return frames.size();
    }

    /** Returns when the cluster has all that was sent, or throws the {@link KafkaException} that says why not. */
    public void flush() {
        producer.flush();
        check();
    }

    private void check() {
        try {
            while (!underWay.isEmpty() && underWay.element().isDone()) {
                underWay.remove().get();
            }
        } catch (ExecutionException failed) {
            throw failed.getCause() instanceof KafkaException known ? known : new KafkaException(failed);
        } catch (InterruptedException interrupted) {
            throw new InterruptException(interrupted);
        }
    }
}
