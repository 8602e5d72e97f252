package io.beltmix.unmixing.learning.transfer;

import io.beltmix.unmixing.algebra.Matrices;
import io.beltmix.unmixing.algebra.Vectors;
import io.beltmix.unmixing.learning.TrainingSet;
import io.beltmix.unmixing.spectrum.Sample;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** Samples of a sensor's noise, for a spectrum of length 1. */
public record SensorNoise(double[][] samples) {
    // So many samples are drawn, and a camera's own are used from so many pixels on. By judgement.
    private static final int COUNT = 256;
    private static final int LEAST_PIXELS = 32;
    // Dead pixels and the rim of the sample holder lie beyond this many medians, and are not noise. By judgement.
    private static final int OUTLIER_MEDIANS = 3;
    // Roughness is taken over so many bands each way, or all bands over this divisor if more. By judgement.
    private static final int LEAST_REACH = 10;
    private static final int REACH_DIVISOR = 40;

    /** White noise of this size in each band. */
    public static SensorNoise white(double[] deviations) {
        Random random = new Random(1);
        return new SensorNoise(Matrices.of(
                COUNT, i -> Vectors.of(deviations.length, band -> deviations[band] * random.nextGaussian())));
    }

    /** How a camera's pixels differ from their mean; or, with no camera, white noise as rough as the scans. */
    static SensorNoise of(List<Sample> scans, List<Standard> standards) {
        double[][] pixels = scans.stream()
                .flatMap(scan -> scan.pixels().stream()
                        .map(pixel -> Vectors.minus(Vectors.unit(pixel), Vectors.unit(scan.reflectance()))))
                .filter(noise -> Double.isFinite(Vectors.sum(noise)))
                .toArray(double[][]::new);
        if (pixels.length >= LEAST_PIXELS) {
            double most = OUTLIER_MEDIANS * Vectors.median(Vectors.of(pixels.length, i -> Vectors.norm(pixels[i])));
            double[][] usual = Arrays.stream(pixels)
                    .filter(noise -> Vectors.norm(noise) <= most)
                    .toArray(double[][]::new);
            return new SensorNoise(Matrices.pick(usual, TrainingSet.thinned(usual.length, 2 * COUNT)));
        }
        int bands = standards.get(0).reference().length;
        int reach = Math.max(LEAST_REACH, bands / REACH_DIVISOR);
        double[] variances = Matrices.mean(Matrices.of(scans, scan -> {
            Standard own = standards.stream()
                    .filter(standard -> scan.hasShares(standard.shares()))
                    .findFirst()
                    .orElse(standards.get(0));
            double[] rest = Vectors.minus(Vectors.unit(scan.reflectance()), Vectors.unit(own.reference()));
            return Vectors.of(bands, band -> Smoothing.noiseVariance(rest, band - reach, band + reach + 1));
        }));
        return white(Vectors.of(bands, band -> Math.sqrt(variances[band])));
    }

    /** For each row of {@link #addTo}, the sample that it comes from. */
    public int[] sources(int size) {
        int pairs = (COUNT / 2 + size - 1) / size;
        return IntStream.range(0, 2 * pairs * size).map(row -> row / 2 % size).toArray();
    }

    /** Each sample at least twice, with a noise sample added and taken away, so that no mean is disturbed. */
    public TrainingSet addTo(TrainingSet clean) {
        int[] sources = sources(clean.size());
        double[][] spectra = Matrices.of(sources.length, row -> {
            double[] spectrum = clean.spectra()[sources[row]];
            double[] noise = samples[row / 2 * Math.max(1, 2 * samples.length / sources.length) % samples.length];
            return Vectors.plus(spectrum, Vectors.scaled(noise, (row % 2 == 0 ? 1 : -1) * Vectors.norm(spectrum)));
        });
        return clean.rows(sources).withSpectra(clean.bands(), spectra);
    }
}
