package io.beltmix.unmixing.learning.transfer;

import io.beltmix.unmixing.algebra.Matrices;
import io.beltmix.unmixing.algebra.Vectors;
import io.beltmix.unmixing.learning.TrainingSet;
import io.beltmix.unmixing.prediction.simplex.NonNegativeFit;
import java.util.List;
import java.util.function.Function;
import org.apache.commons.math3.stat.StatUtils;

/**
 * Changes resampled training spectra as the standards show the new sensor to change them.
 *
 * <p>Three steps, each on what the last left over: stray light and a gain for each band; a difference for each pure
 * material, added in the amounts in which a spectrum holds it linearly; and a local correction near each standard.
 */
final class Standardisation {
    // The reach of the local correction, as a distance between compositions. By judgement.
    private static final double LOCAL_WIDTH = 0.25;
    // A standard is one weighing and one packing, so its local correction is not taken in full. By judgement.
    private static final double LOCAL_DOUBT = 0.3;
    // Packing changes a standard's shape by at least this part. Where that is worth so large a share, a mixture counts
    // half, and it never counts for nothing. By judgement.
    private static final double PACKING = 0.005;
    private static final double HALVING_DOUBT = 0.1;
    private static final double LEAST_TRUST = 0.02;
    // A dark current does not dim with the sample as stray light does, so this part is in doubt. By judgement.
    private static final double STRAY_DOUBT = 0.2;
    // Keeps the gains and the materials' differences finite where the standards tell nothing. By judgement.
    private static final double RIDGE = 1e-3;

    private final TrainingSet set;
    private final List<Standard> standards;
    private final Smoothing smoothing;
    private final double trust;
    private final double[] weights;
    private final double[] strayLight;
    private final double[] gain;

    Standardisation(TrainingSet resampled, List<Standard> scanned, Smoothing smoothing) {
        set = resampled;
        StrayLight light = StrayLight.of(scanned);
        strayLight = light.curve();
        standards = light.standards();
        this.smoothing = smoothing;
        trust = trust(resampled.pure(), mismatch(gain(Vectors.of(standards, standard -> 1))));
        double[] each = Vectors.of(standards, standard -> TrainingSet.isPure(standard.shares()) ? 1 : trust);
        weights = Vectors.scaled(each, 1 / StatUtils.max(each));
        gain = gain(weights);
    }

    /**
     * How much a mixture counts beside a pure standard. Its packing changes its shape, and where the materials look
     * nearly alike that passes for a large change of shares, which would bend the surface between the pure materials.
     */
    private static double trust(double[][] pure, double mismatch) {
        double contrast = Math.PI;
        for (int i = 0; i < pure.length; i++) {
            for (int j = 0; j < i; j++) {
                contrast = Math.min(contrast, Vectors.angle(pure[i], pure[j]));
            }
        }
        double doubt = Math.hypot(mismatch, PACKING) / contrast;
        return Math.max(LEAST_TRUST, 1 / (1 + Math.pow(doubt / HALVING_DOUBT, 2)));
    }

    private double[] gain(double[] counts) {
        double[] parts = Vectors.fractions(counts);
        double[] products =
                Matrices.combine(parts, each(standard -> Vectors.times(standard.scan(), standard.reference())));
        double[] squares =
                Matrices.combine(parts, each(standard -> Vectors.times(standard.reference(), standard.reference())));
        // Where the references are all but black, the ratio is noise, and the overall gain stands in for it.
        double doubt = RIDGE * Vectors.median(squares);
        double overall = Vectors.sum(products) / Vectors.sum(squares);
        return smoothing.denoise(
                Vectors.of(squares.length, band -> (products[band] + doubt * overall) / (squares[band] + doubt)));
    }

    /** The spectra after the first step alone. Their gap to those of {@link #moved} shows how much is in doubt. */
    double[][] gainOnly() {
        double[] offset = Vectors.scaled(strayLight, 1 - STRAY_DOUBT);
        return Matrices.map(set.spectra(), spectrum -> Vectors.plus(Vectors.times(spectrum, gain), offset));
    }

    /** The typical relative difference between a standard and its reference that the gain leaves. */
    double mismatch() {
        return mismatch(gain);
    }

    private double mismatch(double[] under) {
        return Vectors.rms(Vectors.of(
                standards, standard -> Vectors.angle(standard.scan(), Vectors.times(standard.reference(), under))));
    }

    TrainingSet moved() {
        NonNegativeFit linear = new NonNegativeFit(set.pure());
        double[][] amounts =
                each(standard -> linear.amounts(standard.reference()).clone());
        double[][] differences = each(standard ->
                smoothing.denoise(Vectors.minus(standard.scan(), Vectors.times(standard.reference(), gain))));
        double[][] perMaterial = Matrices.regress(weighted(amounts), weighted(differences), RIDGE);

        double[][] left = Matrices.minus(differences, Matrices.multiply(amounts, perMaterial));
        double[][] relative = Matrices.of(
                left.length,
                i -> Vectors.scaled(left[i], 1 / Vectors.norm(standards.get(i).reference())));
        double[][] local =
                Matrices.solve(Matrices.cholesky(Matrices.of(standards.size(), this::localCovariance), 0), relative);

        return set.withSpectra(set.bands(), Matrices.of(set.size(), sample -> {
            double[] spectrum = set.spectra()[sample];
            double[] moved = Vectors.plus(
                    Vectors.times(spectrum, gain), Matrices.combine(linear.amounts(spectrum), perMaterial));
            Vectors.addScaled(moved, Vectors.norm(spectrum), Matrices.combine(nearness(set.shares()[sample]), local));
            return Vectors.plus(moved, strayLight);
        }));
    }

    private double[][] weighted(double[][] rows) {
        return Matrices.of(rows.length, i -> Vectors.scaled(rows[i], Math.sqrt(weights[i])));
    }

    private double[] localCovariance(int standard) {
        double[] shares = standards.get(standard).shares();
        double[] row = nearness(shares);
        row[standard] += TrainingSet.isPure(shares) ? LOCAL_DOUBT : LOCAL_DOUBT / trust;
        return row;
    }

    private double[] nearness(double[] shares) {
        return Vectors.of(
                standards,
                standard -> Math.exp(-0.5 * Math.pow(Vectors.distance(shares, standard.shares()) / LOCAL_WIDTH, 2)));
    }

    private double[][] each(Function<Standard, double[]> row) {
        return Matrices.of(standards, row);
    }
}
