package io.beltmix.adapters.envi;

import io.beltmix.unmixing.spectrum.BadInputException;
import java.nio.ByteBuffer;
import java.util.Arrays;

/** The kinds of number that an ENVI file can hold, but for the complex ones. */
enum DataType {
    U8(1, 1, 0xFF),
    I16(2, 2, Short.MAX_VALUE),
    I32(3, 4, Integer.MAX_VALUE),
    F32(4, 4, Float.POSITIVE_INFINITY),
    F64(5, 8, Float.POSITIVE_INFINITY),
    U16(12, 2, 0xFFFF),
    U32(13, 4, 0x1p32f),
    I64(14, 8, 0x1p63f),
    U64(15, 8, 0x1p64f);

    private final int code;
    final int bytes;
    /** The value of a saturated band. */
    final float ceiling;

    DataType(int code, int bytes, float ceiling) {
        this.code = code;
        this.bytes = bytes;
        this.ceiling = ceiling;
    }

    static DataType of(long code) {
        return Arrays.stream(values())
                .filter(type -> type.code == code)
                .findFirst()
                .orElseThrow(() -> new BadInputException("The header has 'data type = " + code
                        + "', which is not a real number type. Export the file as integers or floats."));
    }

    boolean isInteger() {
        return this != F32 && this != F64;
    }

    /** Decodes a whole buffer into an array, from a place on. The types that cameras write have loops of their own. */
    void decode(ByteBuffer from, float[] to, int first) {
        int count = from.limit() / bytes;
        if (this == F32) {
            from.asFloatBuffer().get(to, first, count);
        } else if (bytes == Short.BYTES) {
            int mask = this == U16 ? 0xFFFF : -1;
            for (int i = 0; i < count; i++) {
                to[first + i] = (float) (from.getShort(2 * i) & mask);
            }
        } else {
            for (int i = 0; i < count; i++) {
                to[first + i] = value(from, i * bytes);
            }
        }
    }

    private float value(ByteBuffer from, int at) {
        return switch (this) {
            case U8 -> from.get(at) & 0xFF;
            case I32 -> (float) from.getInt(at);
            case U32 -> (float) Integer.toUnsignedLong(from.getInt(at));
            case I64 -> (float) from.getLong(at);
            case U64 -> (float) (2.0 * (from.getLong(at) >>> 1) + (from.getLong(at) & 1));
            default -> (float) from.getDouble(at);
        };
    }
}
