package io.beltmix.unmixing.learning.trust;

import io.beltmix.unmixing.algebra.Vectors;

/** What a {@link Binning} sees of one spectrum. An instance is filled again for each. */
final class BinnedSpectrum {
    // Noise of this part of the mean reflectance, in a single band, leaves nothing to measure. By judgement.
    private static final double MOST_NOISE = 0.35;

    private final double[] flat;
    private final double flatSquare;
    private final int triples;
    private final float[] shape;
    private double level;
    private double noise;
    private double loudest;

    BinnedSpectrum(Binning binning) {
        flat = binning.flat();
        flatSquare = Vectors.dot(flat, flat);
        triples = binning.triples();
        shape = new float[flat.length];
    }

    void read(float[] features, int first) {
        double square = 0;
        double sum = 0;
        double rough = 0;
        loudest = 0;
        for (int bin = 0; bin < shape.length; bin++) {
            double value = features[first + 2 * bin];
            double ripple = features[first + 2 * bin + 1];
            square += value * value;
            sum += value * flat[bin];
            rough += ripple * ripple;
            loudest = ripple * ripple > loudest ? ripple * ripple : loudest;
        }
        level = sum / flatSquare;
        noise = rough / (shape.length * square);
        double scale = 1 / Math.sqrt(square);
        for (int bin = 0; bin < shape.length; bin++) {
            shape[bin] = (float) (scale * features[first + 2 * bin]);
        }
    }

    /** The bins, at length 1. */
    float[] shape() {
        return shape;
    }

    /** The mean reflectance. */
    double level() {
        return level;
    }

    /** The variance of white noise in each bin of {@link #shape}. */
    double noise() {
        return noise;
    }

    boolean isUsable() {
        return level > 0 && level < Double.POSITIVE_INFINITY && noise * flatSquare < MOST_NOISE * MOST_NOISE;
    }

    /** Whether some bin is as rough as one band that is far off would make it. */
    boolean hasSpike() {
        return loudest * 6 * triples > BandRepair.LEAST_JUMP * BandRepair.LEAST_JUMP * level * level;
    }
}
