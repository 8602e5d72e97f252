package io.beltmix.schemas;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Instant;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.avro.generic.GenericData;
import org.apache.avro.generic.GenericRecord;
import org.apache.avro.message.BinaryMessageDecoder;
import org.apache.avro.message.MissingSchemaException;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.Test;

class HalfFramesTest {
    private static final Topic<Frame> SPECTRA = Topics.LIVE.spectra();

    /** The bytes are those of NumPy's astype("<f2"). */
    @Test
    void theBytesAreThoseOfTheStandard() {
        Frame frame = frame(16, 0, -0.01f, 0.3333f, 1, 1.2345f, 3e-6f, 65519, 65520, Float.NaN);

        assertThat(HexFormat.of().formatHex(Packed.bytes(frame.getReflectance())))
                .isEqualTo("00001fa15535003cf03c3200ff7b007c007e");
    }

    @Test
    void everyHalfComesBackAndAnyFloatGoesToTheNearest() {
        ByteBuffer all = ByteBuffer.allocate(2 << 16).order(ByteOrder.LITTLE_ENDIAN);
        IntStream.range(0, 1 << 16).forEach(half -> all.putShort(2 * half, (short) half));
        float[] values = HalfFloats.unpack(all, new float[0]);
        assertThat(HalfFloats.unpack(HalfFloats.pack(values), new float[0])).isEqualTo(values);

        Random random = new Random(1);
        for (int below = 0; below < 0x7BFF; below++) {
            float step = values[below + 1] - values[below];
            float[] near = {
                values[below] + random.nextFloat(0.49f) * step,
                values[below] + step / 2,
                values[below + 1] - random.nextFloat(0.49f) * step
            };
            assertThat(HalfFloats.unpack(HalfFloats.pack(near), new float[0]))
                    .containsExactly(values[below], values[below + below % 2], values[below + 1]);
        }
    }

    @Test
    void aFloatFrameKeepsTheFirstSchemaAndAHalfFrameDoesNotPassForOne() throws IOException {
        BinaryMessageDecoder<GenericRecord> first = new BinaryMessageDecoder<>(
                GenericData.get(), Schemas.released(Frame.class).get(0));
        ProducerRecord<String, byte[]> floats = SPECTRA.record("a", frame(32, 0.25f, 0.5f));
        ProducerRecord<String, byte[]> halves = SPECTRA.record("a", frame(16, 0.25f, 0.5f));

        assertThat(Packed.floats((ByteBuffer) first.decode(floats.value()).get("reflectance")))
                .containsExactly(0.25f, 0.5f);
        assertThatThrownBy(() -> first.decode(halves.value())).isInstanceOf(MissingSchemaException.class);
        for (ProducerRecord<String, byte[]> sent : List.of(floats, halves)) {
            assertThat(sent.headers()).isEmpty();
            assertThat(Frames.reflectance(SPECTRA.decode(sent.value()), new float[0]))
                    .containsExactly(0.25f, 0.5f);
        }
    }

    private static Frame frame(int bits, float... values) {
        Frame frame = new Frame("a", 0L, Instant.EPOCH, "bands", null, null, null, 0, 1, 1, ByteBuffer.allocate(0));
        Frames.setReflectance(frame, values, bits);
        return frame;
    }
}
