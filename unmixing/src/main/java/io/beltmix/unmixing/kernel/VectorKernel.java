package io.beltmix.unmixing.kernel;

import io.beltmix.unmixing.spectrum.Spectra;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/** The kernel on the Vector API. Each loop keeps four sums going, so that no addition waits for the one before. */
final class VectorKernel implements Kernel {
    private static final VectorSpecies<Float> SPECIES = FloatVector.SPECIES_PREFERRED.length() > Panel.WIDTH
            ? FloatVector.SPECIES_512
            : FloatVector.SPECIES_PREFERRED;
    private static final int LANES = SPECIES.length();

    @Override
    public void accumulate(
            Spectra spectra, int fromBand, int toBand, Panel panel, float[] features, int first, int stride) {
        int pixels = spectra.pixels();
        int bands = toBand - fromBand;
        for (int lane = 0; lane < Panel.WIDTH; lane += LANES) {
            int weight = (fromBand - panel.firstBand()) * Panel.WIDTH + lane;
            int pixel = 0;
            for (; pixel + 4 <= pixels; pixel += 4) {
                fourPixels(
                        spectra.values(),
                        fromBand * pixels + pixel,
                        pixels,
                        bands,
                        panel.weights(),
                        weight,
                        features,
                        pixel * stride + first + lane,
                        stride);
            }
            for (; pixel < pixels; pixel++) {
                onePixel(
                        spectra.values(),
                        fromBand * pixels + pixel,
                        pixels,
                        bands,
                        panel.weights(),
                        weight,
                        features,
                        pixel * stride + first + lane);
            }
        }
    }

    private static void fourPixels(
            float[] values,
            int value,
            int pixels,
            int bands,
            float[] weights,
            int weight,
            float[] sums,
            int sum,
            int stride) {
        FloatVector a = FloatVector.fromArray(SPECIES, sums, sum);
        FloatVector b = FloatVector.fromArray(SPECIES, sums, sum + stride);
        FloatVector c = FloatVector.fromArray(SPECIES, sums, sum + 2 * stride);
        FloatVector d = FloatVector.fromArray(SPECIES, sums, sum + 3 * stride);
        for (int band = 0; band < bands; band++) {
            FloatVector w = FloatVector.fromArray(SPECIES, weights, weight + band * Panel.WIDTH);
            int at = value + band * pixels;
            a = a.add(w.mul(FloatVector.broadcast(SPECIES, values[at])));
            b = b.add(w.mul(FloatVector.broadcast(SPECIES, values[at + 1])));
            c = c.add(w.mul(FloatVector.broadcast(SPECIES, values[at + 2])));
            d = d.add(w.mul(FloatVector.broadcast(SPECIES, values[at + 3])));
        }
        a.intoArray(sums, sum);
        b.intoArray(sums, sum + stride);
        c.intoArray(sums, sum + 2 * stride);
        d.intoArray(sums, sum + 3 * stride);
    }

    private static void onePixel(
            float[] values, int value, int pixels, int bands, float[] weights, int weight, float[] sums, int sum) {
        FloatVector a = FloatVector.fromArray(SPECIES, sums, sum);
        for (int band = 0; band < bands; band++) {
            FloatVector w = FloatVector.fromArray(SPECIES, weights, weight + band * Panel.WIDTH);
            a = a.add(w.mul(FloatVector.broadcast(SPECIES, values[value + band * pixels])));
        }
        a.intoArray(sums, sum);
    }

    @Override
    public void combine(float[] weights, int rows, float[] table, float[] sum) {
        for (int column = 0; column < sum.length; column += 4 * LANES) {
            fourVectors(weights, rows, table, sum, column);
        }
    }

    private static void fourVectors(float[] weights, int rows, float[] table, float[] sum, int column) {
        int first = column / Table.BLOCK * rows * Table.BLOCK + column % Table.BLOCK;
        FloatVector a = FloatVector.zero(SPECIES);
        FloatVector b = FloatVector.zero(SPECIES);
        FloatVector c = FloatVector.zero(SPECIES);
        FloatVector d = FloatVector.zero(SPECIES);
        for (int row = 0; row < rows; row++) {
            FloatVector w = FloatVector.broadcast(SPECIES, weights[row]);
            int at = first + row * Table.BLOCK;
            a = a.add(w.mul(FloatVector.fromArray(SPECIES, table, at)));
            b = b.add(w.mul(FloatVector.fromArray(SPECIES, table, at + LANES)));
            c = c.add(w.mul(FloatVector.fromArray(SPECIES, table, at + 2 * LANES)));
            d = d.add(w.mul(FloatVector.fromArray(SPECIES, table, at + 3 * LANES)));
        }
        a.intoArray(sum, column);
        b.intoArray(sum, column + LANES);
        c.intoArray(sum, column + 2 * LANES);
        d.intoArray(sum, column + 3 * LANES);
    }

    @Override
    public String toString() {
        return "vector kernel, " + SPECIES.vectorBitSize() + " bits";
    }
}
