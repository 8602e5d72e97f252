package io.beltmix.schemas;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** IEEE 754 floats of 16 bits, little-endian. Java itself converts them only from version 20 on. */
final class HalfFloats {
    private static final int SIGN = 0x8000;
    private static final int INFINITY = 0x7C00;
    private static final int NAN = 0x7E00;
    private static final int DROPPED_BITS = 13;
    /** The difference between the two formats' biases, in the place of a float's exponent. */
    private static final int REBIAS = (127 - 15) << 23;

    private static final int LEAST_NORMAL = Float.floatToRawIntBits(0x1p-14f);
    private static final int OVERFLOW = Float.floatToRawIntBits(65_520f);
    private static final VarHandle SHORTS =
            MethodHandles.byteArrayViewVarHandle(short[].class, ByteOrder.LITTLE_ENDIAN);
    private static final float[] VALUES = values();

    private HalfFloats() {}

    static ByteBuffer pack(float[] values) {
        byte[] bytes = new byte[values.length * Short.BYTES];
        for (int i = 0; i < values.length; i++) {
            SHORTS.set(bytes, i * Short.BYTES, (short) nearest(values[i]));
        }
        return ByteBuffer.wrap(bytes);
    }

    /** Fills and returns {@code reusable} if it has the right length, and a new array otherwise. */
    static float[] unpack(ByteBuffer packed, float[] reusable) {
        int count = packed.remaining() / Short.BYTES;
        float[] values = reusable.length == count ? reusable : new float[count];
        byte[] bytes = packed.hasArray() ? packed.array() : Packed.bytes(packed);
        int first = packed.hasArray() ? packed.arrayOffset() + packed.position() : 0;
        for (int i = 0; i < count; i++) {
            values[i] = VALUES[Short.toUnsignedInt((short) SHORTS.get(bytes, first + i * Short.BYTES))];
        }
        return values;
    }

    /** A tie goes to the even one. */
    private static int nearest(float value) {
        int bits = Float.floatToRawIntBits(value);
        int sign = (bits >>> 16) & SIGN;
        int size = bits & Integer.MAX_VALUE;
        if (size < LEAST_NORMAL) {
            return sign | (int) Math.rint(Math.abs(value) * 0x1p24);
        }
        if (size >= OVERFLOW) {
            return Float.isNaN(value) ? NAN : sign | INFINITY;
        }
        return sign | ((size - REBIAS + 0xFFF + ((size >>> DROPPED_BITS) & 1)) >>> DROPPED_BITS);
    }

    private static float[] values() {
        float[] values = new float[2 * SIGN];
        for (int half = 0; half < SIGN; half++) {
            if (half >= INFINITY) {
                values[half] = half == INFINITY ? Float.POSITIVE_INFINITY : Float.NaN;
            } else {
                values[half] = half < 0x400 ? half * 0x1p-24f : Float.intBitsToFloat((half << DROPPED_BITS) + REBIAS);
            }
            values[SIGN | half] = -values[half];
        }
        return values;
    }
}
