package io.beltmix.unmixing.learning.transfer;

import io.beltmix.unmixing.algebra.Components;
import io.beltmix.unmixing.algebra.Matrices;
import io.beltmix.unmixing.algebra.Vectors;
import io.beltmix.unmixing.prediction.kernel.AffineMap;
import io.beltmix.unmixing.spectrum.Bands;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * How a sensor's bands differ from what their wavelengths say, compared with the training sensor's.
 *
 * @param shiftNm added to a band's wavelength, it gives the wavelength that the band really sees
 * @param blurNm the standard deviation of the Gaussian by which the sensor's bands are wider
 */
record Response(double shiftNm, double blurNm) {
    static final Response IDEAL = new Response(0, 0);

    private static final double MOST_NM = 20;
    private static final int STEPS = 40;

    /** Standards with no sharp features fit almost any response a little better, so a clear gain is required. */
    private static final double CLEAR_GAIN = 0.7;

    /**
     * The response under which the standards differ least from their references, beyond a gain for each band that
     * they all share and a smooth one for each standard.
     */
    static Response estimate(Bands from, double[][] references, Bands to, double[][] standards) {
        if (standards.length < 2 || to.count() < 20) {
            return IDEAL;
        }
        double reach = Math.min(MOST_NM, (to.lastNm() - to.firstNm()) / 25);
        double[][] logStandards = Matrices.map(standards, Response::logarithm);
        double[][] smooth = Components.orthonormal(Matrices.of(
                3, power -> Vectors.of(to.count(), band -> Math.pow(to.nm(band) - to.firstNm(), power))));
        AffineMap[] shifts = IntStream.rangeClosed(-STEPS, STEPS)
                .mapToObj(step -> interpolation(from, to, reach * step / STEPS))
                .toArray(AffineMap[]::new);

        Response best = IDEAL;
        double lowest = CLEAR_GAIN
                * misfit(logStandards, Matrices.map(references, row -> shifts[STEPS].apply(logarithm(row))), smooth);
        for (int width = 0; width <= 10; width++) {
            AffineMap blur = Smoothing.gaussian(from, reach * width / 10);
            double[][] blurred = Matrices.map(references, row -> logarithm(blur.apply(row)));
            for (int shift = 0; shift < shifts.length; shift++) {
                double misfit = misfit(logStandards, Matrices.map(blurred, shifts[shift]::apply), smooth);
                if (misfit < lowest - 1e-6) {
                    lowest = misfit;
                    best = new Response(reach * (shift - STEPS) / STEPS, reach * width / 10);
                }
            }
        }
        return best;
    }

    /** The spectra as a sensor with this response would see them. */
    double[][] resample(Bands from, double[][] spectra, Bands to) {
        AffineMap blur = Smoothing.gaussian(from, blurNm);
        AffineMap interpolation = interpolation(from, to, shiftNm);
        return Matrices.map(spectra, spectrum -> interpolation.apply(blur.apply(spectrum)));
    }

    private static double misfit(double[][] logStandards, double[][] logReferences, double[][] smooth) {
        double[][] ratios = Matrices.minus(logStandards, logReferences);
        double[] gain = Matrices.mean(ratios);
        return Matrices.rms(Matrices.map(ratios, ratio -> {
            double[] own = Vectors.minus(ratio, gain);
            return Vectors.minus(own, Matrices.combine(Matrices.apply(smooth, own), smooth));
        }));
    }

    private static double[] logarithm(double[] spectrum) {
        double least = 0.05 * Vectors.rms(spectrum);
        return Vectors.of(spectrum.length, band -> Math.log(Math.max(least, spectrum[band])));
    }

    /** Linear, and level beyond the ends. */
    private static AffineMap interpolation(Bands from, Bands to, double shiftNm) {
        double[] fromNm = from.wavelengthsNm();
        return new AffineMap(IntStream.range(0, to.count())
                .mapToObj(band -> {
                    double nm = Math.min(from.lastNm(), Math.max(from.firstNm(), to.nm(band) + shiftNm));
                    int found = Arrays.binarySearch(fromNm, nm);
                    int below = Math.min(fromNm.length - 2, found < 0 ? -found - 2 : found);
                    double part = (nm - fromNm[below]) / (fromNm[below + 1] - fromNm[below]);
                    return new AffineMap.Row(below, new double[] {1 - part, part}, 0);
                })
                .toList());
    }
}
