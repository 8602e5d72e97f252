package io.beltmix.unmixing.learning.trust;

import io.beltmix.unmixing.algebra.Vectors;
import io.beltmix.unmixing.prediction.kernel.AffineMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A coarse view of a spectrum, taken with the same matrix product as the method's features.
 *
 * <p>The bands are split into bins, and each bin gives two features. One is its sum, the shape. The other is a sum
 * of second differences with alternating signs, which holds next to no signal but as much white noise as the first.
 */
public record Binning(double[] bandWeights) {
    private static final int MOST_BINS = 24; // By judgement. Stored calibrations rely on both values.
    private static final int LEAST_BANDS_FOR_NOISE = 36; // Twelve bins of three bands. By judgement.

    public int bands() {
        return bandWeights.length;
    }

    /** With few bands, noise cannot be told from signal. */
    public boolean measuresNoise() {
        return bands() >= LEAST_BANDS_FOR_NOISE;
    }

    int bins() {
        return Math.min(MOST_BINS, measuresNoise() ? bands() / 3 : bands());
    }

    /** How many second differences each bin sums. */
    int triples() {
        return measuresNoise() ? bands() / bins() / 3 : 0;
    }

    /** The shape feature of each bin for a reflectance of 1. */
    double[] flat() {
        return Vectors.of(bins(), bin -> Vectors.norm(weightsOf(bin)));
    }

    public AffineMap map() {
        List<AffineMap.Row> rows = new ArrayList<>();
        for (int bin = 0; bin < bins(); bin++) {
            double[] weights = weightsOf(bin);
            double[] noise = new double[3 * triples()];
            for (int first = 0; first < noise.length; first += 3) {
                double weight = (first % 2 == 0 ? 1 : -1) * weights[first + 1] / Math.sqrt(6.0 * triples());
                noise[first] = weight;
                noise[first + 1] = -2 * weight;
                noise[first + 2] = weight;
            }
            rows.add(new AffineMap.Row(firstBand(bin), Vectors.times(weights, Vectors.unit(weights)), 0));
            rows.add(new AffineMap.Row(firstBand(bin), noise, 0));
        }
        return new AffineMap(rows);
    }

    /** The signal of each spectrum, for training. */
    List<BinnedSpectrum> read(double[][] spectra) {
        Bins bins = new Bins(this, spectra.length);
        bins.read(map().applyNarrow(spectra), 0, 0, spectra.length);
        return IntStream.range(0, spectra.length).mapToObj(bins::of).toList();
    }

    /** The variance of white noise in each spectrum, as the bins measure it. */
    double[] noises(double[][] spectra) {
        return Vectors.of(read(spectra), BinnedSpectrum::noise);
    }

    /** The mean reflectance of each spectrum. */
    public double[] levels(double[][] spectra) {
        return Vectors.of(read(spectra), BinnedSpectrum::level);
    }

    private int firstBand(int bin) {
        return bin * bands() / bins();
    }

    private double[] weightsOf(int bin) {
        return Arrays.copyOfRange(bandWeights, firstBand(bin), firstBand(bin + 1));
    }
}
