package io.beltmix.schemas;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.IntSupplier;
import java.util.stream.IntStream;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.Headers;

/**
 * A slice of a record that is too large for its topic. The slices are records of their own with the same key, and a
 * header says which each is.
 *
 * @param whole tells one record's parts from another's
 */
public record Part(UUID whole, int index, int count) {
    /** The most bytes in one part. */
    public static final int BYTES = 900_000;

    private static final int MOST = Topics.MAX_RECORD_BYTES / BYTES + 1;
    private static final String HEADER = "beltmix.part";
    private static final int HEADER_BYTES = 2 * Long.BYTES + 2 * Integer.BYTES;

    /** The record itself if its topic takes it, and otherwise its parts. */
    public static List<ProducerRecord<String, byte[]>> split(ProducerRecord<String, byte[]> record, IntSupplier limit) {
        if (RecordSizes.fits(record, Topics.LEAST_RECORD_BYTES) || RecordSizes.fits(record, limit.getAsInt())) {
            return List.of(record);
        }
        List<byte[]> slices = slices(record.value());
        UUID whole = UUID.nameUUIDFromBytes(record.value());
        return IntStream.range(0, slices.size())
                .mapToObj(index -> {
                    ProducerRecord<String, byte[]> part = new ProducerRecord<>(
                            record.topic(), null, record.key(), slices.get(index), record.headers());
                    part.headers()
                            .add(
                                    HEADER,
                                    ByteBuffer.allocate(HEADER_BYTES)
                                            .putLong(whole.getMostSignificantBits())
                                            .putLong(whole.getLeastSignificantBits())
                                            .putInt(index)
                                            .putInt(slices.size())
                                            .array());
                    return part;
                })
                .toList();
    }

    /** Which part a record is, if its headers say so in a way that can be true. */
    public static Optional<Part> of(Headers headers) {
        return Optional.ofNullable(headers.lastHeader(HEADER))
                .map(Header::value)
                .filter(bytes -> bytes.length == HEADER_BYTES)
                .map(ByteBuffer::wrap)
                .map(bytes -> new Part(new UUID(bytes.getLong(), bytes.getLong()), bytes.getInt(), bytes.getInt()))
                .filter(part -> part.index >= 0 && part.index < part.count && part.count <= MOST);
    }

    /** All parts of the same record, in order. */
    public List<Part> siblings() {
        return IntStream.range(0, count)
                .mapToObj(other -> new Part(whole, other, count))
                .toList();
    }

    public static List<byte[]> slices(byte[] value) {
        return IntStream.iterate(0, start -> start < value.length, start -> start + BYTES)
                .mapToObj(start -> Arrays.copyOfRange(value, start, Math.min(value.length, start + BYTES)))
                .toList();
    }

    public static byte[] join(List<byte[]> slices) {
        ByteBuffer value = ByteBuffer.allocate(
                slices.stream().mapToInt(slice -> slice.length).sum());
        slices.forEach(value::put);
        return value.array();
    }
}
