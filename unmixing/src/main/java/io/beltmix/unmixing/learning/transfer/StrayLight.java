package io.beltmix.unmixing.learning.transfer;

import io.beltmix.unmixing.algebra.Matrices;
import io.beltmix.unmixing.algebra.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Light that a sensor adds to every spectrum, as a smooth curve. It shows as absorption features that are shallower
 * in dark standards than a gain would leave them.
 *
 * @param standards without the curve, and each at the brightness that suits the others
 */
record StrayLight(double[] curve, List<Standard> standards) {
    // The curve is a cosine series of so many terms, fitted in so many bins, given enough bands. By judgement.
    private static final int TERMS = 4;
    private static final int BINS = 40;
    private static final int LEAST_BANDS = 20;
    // Other faults of real sensors let any curve fit a little better, so it must cut the misfit to this. By judgement.
    private static final double CLEAR_GAIN = 0.75;
    // With two standards, any difference in their packing passes for stray light.
    private static final int LEAST_STANDARDS = 3;
    // More standards than this are mostly mixtures, which show the effect of stray light directly. By judgement.
    private static final int MOST_STANDARDS = 24;
    // A curve beyond this part of the standards' reflectance has some other cause. By judgement.
    private static final double MOST_PART = 0.1;

    /** Solves {@code factor * scan = gain * reference + curve}, with a factor a standard and a gain a band. */
    static StrayLight of(List<Standard> standards) {
        int count = standards.size();
        int bands = standards.get(0).scan().length;
        StrayLight none = new StrayLight(new double[bands], standards);
        if (count < LEAST_STANDARDS || count > MOST_STANDARDS || bands < LEAST_BANDS) {
            return none;
        }
        double[][] cosines =
                Matrices.of(TERMS, term -> Vectors.of(bands, band -> Math.cos(Math.PI * term * (band + 0.5) / bands)));
        double[][] references = Matrices.of(standards, Standard::reference);
        double[][] scans = Matrices.of(standards, Standard::scan);
        double[][] ofScans = Matrices.of(
                count, i -> beyondGain(Matrices.of(count, j -> Vectors.scaled(scans[j], i == j ? 1 : 0)), references));
        double[][] ofTerms = Matrices.map(
                cosines, cosine -> beyondGain(Matrices.of(count, j -> Vectors.scaled(cosine, -1)), references));
        double[][] columns = Matrices.stack(ofScans, ofTerms);
        double[] amounts = leastSquares(columns, count);
        double ratio = Vectors.norm(Matrices.combine(amounts, columns))
                / Vectors.norm(Matrices.combine(leastSquares(ofScans, count), ofScans));
        double[] curve = Matrices.combine(Arrays.copyOfRange(amounts, count, amounts.length), cosines);
        if (!(ratio < CLEAR_GAIN && Vectors.rms(curve) < MOST_PART * Matrices.rms(scans))) {
            return none;
        }
        return new StrayLight(
                curve,
                IntStream.range(0, count)
                        .mapToObj(i ->
                                standards.get(i).withScan(Vectors.minus(Vectors.scaled(scans[i], amounts[i]), curve)))
                        .toList());
    }

    /** What no gain for each band explains of some spectra, as one vector. Summing it in bins quietens the noise. */
    private static double[] beyondGain(double[][] spectra, double[][] references) {
        double[][] byBand = Matrices.transpose(spectra);
        double[][] along = Matrices.map(Matrices.transpose(references), Vectors::unit);
        double[][] bins = new double[BINS][spectra.length];
        for (int band = 0; band < byBand.length; band++) {
            double[] rest =
                    Vectors.minus(byBand[band], Vectors.scaled(along[band], Vectors.dot(along[band], byBand[band])));
            Vectors.addScaled(bins[band * BINS / byBand.length], 1, rest);
        }
        return Arrays.stream(bins).flatMapToDouble(Arrays::stream).toArray();
    }

    /** The amounts of the columns whose sum is shortest, where the first few average 1. */
    private static double[] leastSquares(double[][] columns, int few) {
        double[][] gram = Matrices.dots(columns, columns);
        double[][] wanted = Matrices.of(columns.length, i -> new double[] {i < few ? 1 : 0});
        double[] amounts =
                Matrices.column(Matrices.solve(Matrices.cholesky(gram, 1e-12 * Matrices.trace(gram)), wanted), 0);
        return Vectors.scaled(amounts, few / Vectors.sum(Arrays.copyOf(amounts, few)));
    }
}
