package io.beltmix.schemas;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import org.apache.avro.Schema;
import org.apache.avro.specific.SpecificData;
import org.apache.avro.specific.SpecificDatumReader;
import org.apache.avro.specific.SpecificRecord;
import org.apache.avro.util.ClassSecurityValidator;

/** Avro's view of our records: their schemas, now and in earlier releases. It needs no Kafka class. */
public final class Schemas {
    static {
        // Avro makes instances only of classes that it has been told to trust.
        ClassSecurityValidator.setGlobal(ClassSecurityValidator.composite(
                ClassSecurityValidator.getGlobal(),
                type -> type.getName().startsWith("io.beltmix.")
                        && (type.isEnum() || SpecificRecord.class.isAssignableFrom(type))));
    }

    private Schemas() {}

    /** Lets Avro make our records, which their builders need too. Any use of this class or of Topics does the same. */
    public static void trust() {
        // Loading this class has done it.
    }

    public static Schema of(Class<? extends SpecificRecord> type) {
        return SpecificData.getForClass(type).getSchema(type);
    }

    /** A reader for container files, which makes records of the given type. */
    public static <V extends SpecificRecord> SpecificDatumReader<V> reader(Class<V> type) {
        return new SpecificDatumReader<>(type);
    }

    /** Every schema that a release has written, from the file {@code released.jsonl} beside the type's class. */
    public static List<Schema> released(Class<? extends SpecificRecord> type) {
        try (BufferedReader lines = new BufferedReader(new InputStreamReader(
                Objects.requireNonNull(type.getResourceAsStream("released.jsonl")), StandardCharsets.UTF_8))) {
            return lines.lines()
                    .filter(line -> line.startsWith("{\"name\":\"" + type.getName() + "\""))
                    .map(line -> new Schema.Parser().parse(line))
                    .toList();
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
    }
}
