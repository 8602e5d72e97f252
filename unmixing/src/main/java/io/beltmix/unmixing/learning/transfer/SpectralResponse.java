package io.beltmix.unmixing.learning.transfer;

import io.beltmix.unmixing.algebra.Matrices;
import io.beltmix.unmixing.algebra.PrincipalAxes;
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
record SpectralResponse(double shiftNm, double blurNm) {
    static final SpectralResponse IDEAL = new SpectralResponse(0, 0);

    // Shift and blur are sought up to so many nm, and the range over this divisor, in so many steps. By judgement.
    private static final double MOST_NM = 20;
    private static final int RANGE_DIVISOR = 25;
    private static final int SHIFT_STEPS = 40;
    private static final int BLUR_STEPS = 10;
    // Featureless standards fit any response a little better, so the misfit must fall to this part. By judgement.
    private static final double CLEAR_GAIN = 0.7;
    private static final int LEAST_BANDS = 20; // Fewer cannot show a shift. By judgement.
    private static final int GAIN_TERMS = 3; // A standard's own gain is a quadratic. By judgement.
    private static final double LOG_FLOOR = 0.05; // Of the RMS, to keep dark bands quiet. By judgement.

    /**
     * The response under which the standards differ least from their references, beyond a gain for each band that
     * they all share and a smooth one for each standard.
     */
    static SpectralResponse estimate(Bands from, double[][] references, Bands to, double[][] standards) {
        if (standards.length < 2 || to.count() < LEAST_BANDS) {
            return IDEAL;
        }
        double reach = Math.min(MOST_NM, (to.lastNm() - to.firstNm()) / RANGE_DIVISOR);
        double[][] logStandards = Matrices.map(standards, SpectralResponse::logarithm);
        double[][] smooth = PrincipalAxes.orthonormal(Matrices.of(
                GAIN_TERMS, power -> Vectors.of(to.count(), band -> Math.pow(to.nm(band) - to.firstNm(), power))));
        AffineMap[] shifts = IntStream.rangeClosed(-SHIFT_STEPS, SHIFT_STEPS)
                .mapToObj(step -> interpolation(from, to, reach * step / SHIFT_STEPS))
                .toArray(AffineMap[]::new);

        SpectralResponse best = IDEAL;
        double[][] unshifted = Matrices.map(references, row -> shifts[SHIFT_STEPS].apply(logarithm(row)));
        double lowest = CLEAR_GAIN * misfit(logStandards, unshifted, smooth);
        for (int width = 0; width <= BLUR_STEPS; width++) {
            AffineMap blur = Smoothing.gaussian(from, reach * width / BLUR_STEPS);
            double[][] blurred = Matrices.map(references, row -> logarithm(blur.apply(row)));
            for (int shift = 0; shift < shifts.length; shift++) {
                double misfit = misfit(logStandards, Matrices.map(blurred, shifts[shift]::apply), smooth);
                if (misfit < lowest - 1e-6) {
                    lowest = misfit;
                    best = new SpectralResponse(
                            reach * (shift - SHIFT_STEPS) / SHIFT_STEPS, reach * width / BLUR_STEPS);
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
        double[][] own = Matrices.centred(Matrices.minus(logStandards, logReferences));
        return Matrices.rms(Matrices.map(
                own, ratio -> Vectors.minus(ratio, Matrices.combine(Matrices.apply(smooth, ratio), smooth))));
    }

    private static double[] logarithm(double[] spectrum) {
        double least = LOG_FLOOR * Vectors.rms(spectrum);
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
