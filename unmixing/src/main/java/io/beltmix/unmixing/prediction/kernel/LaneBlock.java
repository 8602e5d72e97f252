package io.beltmix.unmixing.prediction.kernel;

import io.beltmix.unmixing.spectrum.Spectra;
import java.util.Arrays;

/**
 * Rows of numbers in single precision, with one lane of each row for each pixel.
 *
 * @param stride how far apart the rows begin
 */
public record LaneBlock(float[] values, int stride) {
    /** How many pixels are inverted together. Their working rows then stay in the processor's nearer caches. */
    public static final int TILE = 128;

    /** Room for so many lanes. Long rows are padded to whole vectors, and so that they do not share cache sets. */
    public static LaneBlock of(int rows, int lanes) {
        int stride = lanes < Kernel.LEAST_LANES ? lanes : (lanes + Kernel.STEP - 1) / Kernel.STEP * Kernel.STEP + 16;
        return new LaneBlock(new float[Math.multiplyExact(rows, stride)], stride);
    }

    public static LaneBlock of(Spectra capture) {
        return new LaneBlock(capture.values(), capture.pixels());
    }

    public float get(int row, int lane) {
        return values[row * stride + lane];
    }

    public void set(int row, int lane, float value) {
        values[row * stride + lane] = value;
    }

    public void fill(int row, float value, int count) {
        Arrays.fill(values, row * stride, row * stride + count, value);
    }

    /** Copies {@code count} lanes of a row, from {@code first} on, to the start of an array. */
    public void widen(int row, int first, double[] lanes, int count) {
        int start = row * stride + first;
        for (int lane = 0; lane < count; lane++) {
            lanes[lane] = values[start + lane];
        }
    }

    /** The other way. */
    public void narrow(int row, int first, double[] lanes, int count) {
        int start = row * stride + first;
        for (int lane = 0; lane < count; lane++) {
            values[start + lane] = (float) lanes[lane];
        }
    }

    /** The plan lists rows in threes. In its order, each first row becomes the product of the other two. */
    public void multiply(int[] plan, int count) {
        Kernels.forLanes(count).multiply(values, stride, plan, count);
    }

    /** Sets a row to the highest of all the rows above it. */
    public void highest(int row, int count) {
        Kernels.forLanes(count).highest(values, row, stride, count);
    }
}
