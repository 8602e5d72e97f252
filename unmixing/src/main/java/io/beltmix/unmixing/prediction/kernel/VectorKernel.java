package io.beltmix.unmixing.prediction.kernel;

import io.beltmix.unmixing.spectrum.Spectra;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The kernel on the Vector API. A loop keeps several sums going, so that no addition waits for the one before, and
 * stands in a method of its own, which the compiler can take whole.
 */
final class VectorKernel implements Kernel {
    private static final VectorSpecies<Float> SPECIES = FloatVector.SPECIES_PREFERRED.length() > Panel.WIDE
            ? FloatVector.SPECIES_512
            : FloatVector.SPECIES_PREFERRED;
    private static final int LANES = SPECIES.length();

    @Override
    public void acrossFeatures(Spectra spectra, int pixel, Panel panel, float[] features, int first) {
        for (int lane = 0; lane < Panel.WIDE; lane += LANES) {
            oneVector(
                    spectra.values(),
                    panel.firstBand() * spectra.pixels() + pixel,
                    spectra.pixels(),
                    panel.weights(),
                    lane,
                    features,
                    first + lane);
        }
    }

    private static void oneVector(
            float[] values, int value, int pixels, float[] weights, int lane, float[] sums, int sum) {
        FloatVector a = FloatVector.zero(SPECIES);
        for (int band = 0; band < weights.length / Panel.WIDE; band++) {
            FloatVector w = FloatVector.fromArray(SPECIES, weights, band * Panel.WIDE + lane);
            a = a.add(w.mul(FloatVector.broadcast(SPECIES, values[value + band * pixels])));
        }
        a.intoArray(sums, sum);
    }

    @Override
    public void acrossPixels(
            Spectra spectra, int firstPixel, int fromBand, int toBand, Panel panel, float[] sums, int first) {
        int value = fromBand * spectra.pixels() + firstPixel;
        int weight = (fromBand - panel.firstBand()) * Panel.NARROW;
        for (int lane = 0; lane < TILE; lane += LANES) {
            fourFeatures(
                    spectra.values(),
                    value + lane,
                    spectra.pixels(),
                    toBand - fromBand,
                    panel.weights(),
                    weight,
                    sums,
                    first + lane);
        }
    }

    private static void fourFeatures(
            float[] values, int value, int pixels, int bands, float[] weights, int weight, float[] sums, int sum) {
        FloatVector a = FloatVector.fromArray(SPECIES, sums, sum);
        FloatVector b = FloatVector.fromArray(SPECIES, sums, sum + TILE);
        FloatVector c = FloatVector.fromArray(SPECIES, sums, sum + 2 * TILE);
        FloatVector d = FloatVector.fromArray(SPECIES, sums, sum + 3 * TILE);
        for (int band = 0; band < bands; band++) {
            FloatVector v = FloatVector.fromArray(SPECIES, values, value + band * pixels);
            int at = weight + band * Panel.NARROW;
            a = a.add(v.mul(FloatVector.broadcast(SPECIES, weights[at])));
            b = b.add(v.mul(FloatVector.broadcast(SPECIES, weights[at + 1])));
            c = c.add(v.mul(FloatVector.broadcast(SPECIES, weights[at + 2])));
            d = d.add(v.mul(FloatVector.broadcast(SPECIES, weights[at + 3])));
        }
        a.intoArray(sums, sum);
        b.intoArray(sums, sum + TILE);
        c.intoArray(sums, sum + 2 * TILE);
        d.intoArray(sums, sum + 3 * TILE);
    }

    @Override
    public void combine(float[] weights, int rows, float[] table, float[] sum) {
        for (int block = 0; block < sum.length; block += PackedMatrix.BLOCK) {
            for (int lane = 0; lane < PackedMatrix.BLOCK; lane += 4 * LANES) {
                fourVectors(weights, rows, table, block * rows + lane, sum, block + lane);
            }
        }
    }

    private static void fourVectors(float[] weights, int rows, float[] table, int first, float[] sum, int column) {
        FloatVector a = FloatVector.zero(SPECIES);
        FloatVector b = FloatVector.zero(SPECIES);
        FloatVector c = FloatVector.zero(SPECIES);
        FloatVector d = FloatVector.zero(SPECIES);
        for (int row = 0; row < rows; row++) {
            FloatVector w = FloatVector.broadcast(SPECIES, weights[row]);
            int at = first + row * PackedMatrix.BLOCK;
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
