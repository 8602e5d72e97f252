package io.beltmix.schemas;

import java.util.Map;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.common.serialization.Serde;

/**
 * A topic whose keys are plain strings and whose values are records of one type.
 *
 * @param config the settings with which the topic is created
 */
public record Topic<V extends SpecificRecord>(String name, Serde<V> serde, Map<String, String> config) {
    /** The topic that repeats this one's records as {@link PlainJson}, where that is asked for. */
    public String mirrorName() {
        return name + ".json";
    }

    public byte[] encode(V value) {
        return serde.serializer().serialize(name, value);
    }

    /** Throws Kafka's {@code SerializationException} if the bytes are not such a record. */
    public V decode(byte[] value) {
        return serde.deserializer().deserialize(name, value);
    }

    /** The same, with the fields that were added after the first release, which a record's headers carry. */
    public V decode(Headers headers, byte[] value) {
        return serde.deserializer().deserialize(name, headers, value);
    }

    /** A record for a producer of bytes, which can then write to every topic. */
    public ProducerRecord<String, byte[]> record(String key, V value) {
        Headers headers = new RecordHeaders();
        byte[] bytes = serde.serializer().serialize(name, headers, value);
        return new ProducerRecord<>(name, null, key, bytes, headers);
    }
}
