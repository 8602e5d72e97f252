package io.beltmix.streams.flow;

import io.beltmix.schemas.AvroSerde;
import io.beltmix.schemas.Topics;
import java.util.Map;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.processor.api.ProcessingContext;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.StoreBuilder;
import org.apache.kafka.streams.state.Stores;

/** A persistent store with a changelog. Where it holds sensors' things, every key begins with a sensor's id. */
public record Store<V extends SpecificRecord>(String name, Class<V> type, boolean writtenForEachFrame) {

    /** Joins the parts of a key. Names hold no control characters, so keys cannot be confused. */
    public static String key(String sensor, String rest) {
        return sensor + '\t' + rest;
    }

    /** A key above all of a sensor's, and below the next sensor's. */
    public static String after(String sensor) {
        return sensor + '\n';
    }

    public StoreBuilder<KeyValueStore<String, V>> builder() {
        StoreBuilder<KeyValueStore<String, V>> builder = Stores.keyValueStoreBuilder(
                        Stores.persistentKeyValueStore(name), Serdes.String(), new AvroSerde<>(type))
                .withLoggingEnabled(Map.of(
                        TopicConfig.MAX_MESSAGE_BYTES_CONFIG, Integer.toString(Topics.MAX_RECORD_BYTES),
                        // Small segments are compacted sooner, which keeps a restore short.
                        TopicConfig.SEGMENT_BYTES_CONFIG, Integer.toString(32 << 20)));
        // The cache turns a write for each frame into a write for each commit.
        return writtenForEachFrame ? builder.withCachingEnabled() : builder;
    }

    public KeyValueStore<String, V> in(ProcessingContext context) {
        return context.getStateStore(name);
    }
}
