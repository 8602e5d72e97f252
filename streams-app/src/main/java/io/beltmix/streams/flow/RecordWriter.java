package io.beltmix.streams.flow;

import io.beltmix.schemas.PlainJson;
import io.beltmix.schemas.RecordSizes;
import io.beltmix.schemas.Topic;
import java.nio.charset.StandardCharsets;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.streams.processor.api.Record;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Encodes the records of one topic and of its mirror, and sees to it that each fits. A record that the producer refused
 * would abort its transaction, and again after every restart.
 */
public final class RecordWriter<V extends SpecificRecord> extends Node<V> {
    private static final Logger LOG = LoggerFactory.getLogger(RecordWriter.class);

    private final Topic<V> topic;
    private final UnaryOperator<V> slim;
    private final Sink avro;
    private final @Nullable Sink json;

    /** A sink node, and the largest record that its topic takes. */
    public record Sink(String name, int limit) {}

    /** @param slim gives a copy without the bulk that readers can do without */
    public RecordWriter(Topic<V> topic, UnaryOperator<V> slim, Sink avro, @Nullable Sink json) {
        this.topic = topic;
        this.slim = slim;
        this.avro = avro;
        this.json = json;
    }

    @Override
    public void process(Record<String, V> received) {
        String key = received.key();
        write(avro, received.value(), value -> topic.record(key, value));
        if (json != null) {
            write(
                    json,
                    received.value(),
                    value -> new ProducerRecord<>(
                            topic.mirrorName(), key, PlainJson.of(value).getBytes(StandardCharsets.UTF_8)));
        }
    }

    private void write(Sink sink, V value, Function<V, ProducerRecord<String, byte[]>> encoder) {
        ProducerRecord<String, byte[]> record = encoder.apply(value);
        if (!RecordSizes.fits(record, sink.limit)) {
            record = encoder.apply(slim.apply(value));
        }
        if (RecordSizes.fits(record, sink.limit)) {
            context()
                    .forward(
                            new Record<>(
                                    record.key(), record.value(), context().currentSystemTimeMs(), record.headers()),
                            sink.name);
        } else {
            LOG.error(
                    "A record of {} bytes for '{}' is left out, since "
                            + "{} takes at most {}. Raise its max.message.bytes.",
                    record.value().length,
                    record.key(),
                    record.topic(),
                    sink.limit);
        }
    }
}
