package io.beltmix.unmixing.learning.trust;

import io.beltmix.unmixing.algebra.Vectors;
import io.beltmix.unmixing.prediction.kernel.LaneBlock;
import io.beltmix.unmixing.prediction.kernel.Lanes;

/** What a {@link Binning} sees of each spectrum in a tile. An instance is filled again for each tile. */
final class Bins {
    // Noise of this part of the mean reflectance, in a single band, leaves nothing to measure. By judgement.
    private static final double MOST_NOISE = 0.35;

    /** The bins, at length 1. */
    final LaneBlock shape;
    /** The mean reflectance. */
    final double[] level;
    /** The variance of white noise in each bin of the shape. */
    final double[] noise;

    private final double[] flat;
    private final double flatSquare;
    private final int triples;
    private final double[][] sums;
    private final double[] ripple;
    private final double[] loudest;
    private final double[] scale;

    Bins(Binning binning, int lanes) {
        flat = binning.flat();
        flatSquare = Vectors.dot(flat, flat);
        triples = binning.triples();
        shape = LaneBlock.of(flat.length, lanes);
        sums = new double[flat.length][lanes];
        level = new double[lanes];
        noise = new double[lanes];
        ripple = new double[lanes];
        loudest = new double[lanes];
        scale = new double[lanes];
    }

    void read(LaneBlock features, int firstRow, int first, int count) {
        Lanes.fill(noise, 0, count);
        Lanes.fill(loudest, 0, count);
        for (int bin = 0; bin < sums.length; bin++) {
            features.widen(firstRow + 2 * bin, first, sums[bin], count);
            features.widen(firstRow + 2 * bin + 1, first, ripple, count);
            addRipple(count);
        }
        Lanes.combine(level, flat, sums, count);
        Lanes.dot(scale, sums, sums, count);
        double bins = sums.length;
        for (int lane = 0; lane < count; lane++) {
            level[lane] /= flatSquare;
            noise[lane] /= bins * scale[lane];
        }
        Lanes.root(scale, count);
        Lanes.invert(scale, count);
        for (int bin = 0; bin < sums.length; bin++) {
            Lanes.times(sums[bin], sums[bin], scale, count);
            shape.narrow(bin, 0, sums[bin], count);
        }
    }

    private void addRipple(int count) {
        for (int lane = 0; lane < count; lane++) {
            double square = ripple[lane] * ripple[lane];
            noise[lane] += square;
            loudest[lane] = Math.max(loudest[lane], square);
        }
    }

    BinnedSpectrum of(int lane) {
        return new BinnedSpectrum(Vectors.of(sums.length, bin -> shape.get(bin, lane)), level[lane], noise[lane]);
    }

    boolean isUsable(int lane) {
        return level[lane] > 0
                && level[lane] < Double.POSITIVE_INFINITY
                && noise[lane] * flatSquare < MOST_NOISE * MOST_NOISE;
    }

    /** Whether some bin is as rough as one band that is far off would make it. */
    boolean hasSpike(int lane) {
        return loudest[lane] * 6 * triples > BandRepair.LEAST_JUMP * BandRepair.LEAST_JUMP * level[lane] * level[lane];
    }
}
