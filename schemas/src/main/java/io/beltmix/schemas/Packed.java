package io.beltmix.schemas;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Numbers as little-endian bytes, which Avro moves far faster than its own arrays. No method moves a buffer. */
public final class Packed {
    private Packed() {}

    public static ByteBuffer of(float[] values) {
        ByteBuffer bytes = ByteBuffer.allocate(values.length * Float.BYTES);
        view(bytes).asFloatBuffer().put(values);
        return bytes;
    }

    public static ByteBuffer of(double[] values) {
        ByteBuffer bytes = ByteBuffer.allocate(values.length * Double.BYTES);
        view(bytes).asDoubleBuffer().put(values);
        return bytes;
    }

    public static float[] floats(ByteBuffer bytes) {
        return floats(bytes, new float[0]);
    }

    /** Fills and returns {@code reusable} if it has the right length, and a new array otherwise. */
    public static float[] floats(ByteBuffer bytes, float[] reusable) {
        int count = bytes.remaining() / Float.BYTES;
        float[] values = reusable.length == count ? reusable : new float[count];
        view(bytes).asFloatBuffer().get(values);
        return values;
    }

    public static double[] doubles(ByteBuffer bytes) {
        double[] values = new double[bytes.remaining() / Double.BYTES];
        view(bytes).asDoubleBuffer().get(values);
        return values;
    }

    public static byte[] bytes(ByteBuffer bytes) {
        byte[] copy = new byte[bytes.remaining()];
        view(bytes).get(copy);
        return copy;
    }

    private static ByteBuffer view(ByteBuffer bytes) {
        return bytes.duplicate().order(ByteOrder.LITTLE_ENDIAN);
    }
}
