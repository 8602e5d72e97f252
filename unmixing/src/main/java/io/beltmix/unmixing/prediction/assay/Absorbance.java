package io.beltmix.unmixing.prediction.assay;

import io.beltmix.unmixing.algebra.Matrices;
import io.beltmix.unmixing.algebra.Vectors;
import io.beltmix.unmixing.spectrum.Spectra;
import java.util.Arrays;

/**
 * Takes reflectance to log10(1/R). Where bands are very many, neighbours are first averaged into channels.
 *
 * @param floor the least reflectance that counts, since noise takes dark bands to zero and below
 */
public record Absorbance(int bands, double floor) {
    // Finer bands show no more of a solid's broad features, and cost time. By judgement.
    private static final int MOST_CHANNELS = 750;
    private static final double FLOOR_PART = 0.01; // Of the mean reflectance. By judgement.
    private static final double PER_NEPER = -1 / Math.log(10);

    public static Absorbance of(double[][] spectra) {
        return new Absorbance(spectra[0].length, FLOOR_PART * Vectors.mean(Matrices.mean(spectra)));
    }

    /** How many bands make a channel. The last channel may have fewer. */
    int width() {
        return (bands + MOST_CHANNELS - 1) / MOST_CHANNELS;
    }

    public int channels() {
        return (bands + width() - 1) / width();
    }

    /** The mean of each channel's bands. */
    public double[] averaged(double[] values) {
        int width = width();
        return Vectors.of(
                channels(),
                channel -> Vectors.mean(
                        Arrays.copyOfRange(values, channel * width, Math.min(bands, (channel + 1) * width))));
    }

    public double[] apply(double[] reflectance) {
        double[] channels = averaged(reflectance);
        Arrays.setAll(channels, channel -> apply(channels[channel]));
        return channels;
    }

    /** Fills a capture of channels from one of reflectance. */
    void apply(Spectra capture, float[] channels) {
        int pixels = capture.pixels();
        int width = width();
        float[] values = capture.values();
        for (int first = 0; first < bands; first += width) {
            int end = Math.min(bands, first + width);
            int target = first / width * pixels;
            for (int pixel = 0; pixel < pixels; pixel++) {
                double sum = 0;
                for (int band = first; band < end; band++) {
                    sum += values[band * pixels + pixel];
                }
                channels[target + pixel] = (float) apply(sum / (end - first));
            }
        }
    }

    private double apply(double reflectance) {
        return PER_NEPER * Math.log(Math.max(floor, reflectance));
    }
}
