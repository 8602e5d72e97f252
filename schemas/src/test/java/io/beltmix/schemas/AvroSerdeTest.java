package io.beltmix.schemas;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.avro.Schema;
import org.apache.avro.SchemaBuilder;
import org.apache.avro.generic.GenericData;
import org.apache.avro.generic.GenericRecord;
import org.apache.avro.generic.GenericRecordBuilder;
import org.apache.avro.message.BinaryMessageDecoder;
import org.apache.avro.message.BinaryMessageEncoder;
import org.apache.kafka.common.errors.SerializationException;
import org.junit.jupiter.api.Test;

class AvroSerdeTest {
    private final Topic<Frame> spectra = Topics.LIVE.spectra();
    private final Frame frame = Frame.newBuilder()
            .setSensor("belt-1")
            .setSequence(7)
            .setCaptureTime(Instant.parse("2026-03-01T06:00:00.000123Z"))
            .setBandSet("b")
            .setReflectance(Packed.of(new float[] {1f, -2f}))
            .build();

    @Test
    void avroItselfReadsWhatWeWrite() throws IOException {
        GenericRecord read = new BinaryMessageDecoder<GenericRecord>(
                        new GenericData(), Schemas.released(Frame.class).get(0))
                .decode(spectra.encode(frame));

        assertThat(read.get("captureTime")).isEqualTo(1_772_344_800_000_123L);
        assertThat(HexFormat.of().formatHex(Packed.bytes((ByteBuffer) read.get("reflectance"))))
                .isEqualTo("0000803f000000c0");
        assertThat(spectra.decode(spectra.encode(frame))).isEqualTo(frame);
    }

    @Test
    void readsARecordThatAnOlderSchemaWrote() throws IOException {
        Schema old = SchemaBuilder.record(LotMark.class.getName())
                .fields()
                .requiredString("sensor")
                .requiredLong("validFrom")
                .endRecord();
        GenericRecord written = new GenericRecordBuilder(old)
                .set("sensor", "belt-1")
                .set("validFrom", 2_000_000L)
                .build();
        byte[] bytes = Packed.bytes(new BinaryMessageEncoder<>(new GenericData(), old).encode(written));

        assertThat(new AvroSerde<>(LotMark.class, null, () -> List.of(old)).decode(bytes))
                .isEqualTo(new LotMark("belt-1", Instant.ofEpochSecond(2), null));
    }

    @Test
    void namesWhatIsWrongWithOtherBytes() {
        byte[] good = spectra.encode(frame);

        assertThatThrownBy(() -> spectra.decode("{\"sensor\": 1}".getBytes(StandardCharsets.UTF_8)))
                .hasMessageContaining("not Avro");
        assertThatThrownBy(() -> Topics.LIVE.alarms().decode(good)).hasMessageContaining("no Alarm");
        assertThatThrownBy(() -> spectra.decode(Arrays.copyOf(good, good.length - 1)))
                .hasMessageContaining("cut off");
    }

    @Test
    void aLengthOfTwoGigabytesIsRefusedWithoutAllocatingIt() {
        byte[] bytes = Arrays.copyOf(spectra.encode(frame), 15);
        System.arraycopy(HexFormat.of().parseHex("80f0ffff0f"), 0, bytes, 10, 5);

        assertThatThrownBy(() -> spectra.decode(bytes)).isInstanceOf(SerializationException.class);
    }

    @Property(seed = "1", tries = 300)
    void aChangedByteNeverPassesForTheSameFrame(
            @ForAll @IntRange(max = 1000) int place, @ForAll @IntRange(min = 1, max = 255) int flip) {
        byte[] bytes = spectra.encode(frame);
        bytes[place % bytes.length] ^= (byte) flip;

        try {
            assertThat(spectra.decode(bytes)).isNotEqualTo(frame);
        } catch (SerializationException refused) {
            assertThat(refused).hasMessageEndingWith(".");
        }
    }
}
