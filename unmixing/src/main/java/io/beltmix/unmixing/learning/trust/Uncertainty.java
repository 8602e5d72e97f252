package io.beltmix.unmixing.learning.trust;

import io.beltmix.unmixing.algebra.Matrices;
import io.beltmix.unmixing.algebra.Vectors;
import io.beltmix.unmixing.learning.TrainingSet;
import io.beltmix.unmixing.parameters.Parameters;
import io.beltmix.unmixing.prediction.Estimate;
import io.beltmix.unmixing.prediction.Estimator;
import io.beltmix.unmixing.prediction.kernel.Lanes;
import java.util.Arrays;
import java.util.List;

/**
 * The standard deviation of each share, as a fraction.
 *
 * <p>It has a systematic part, scaled to cover the errors seen in training, and a part from the noise of the spectrum
 * at hand. Both follow the solver's spread, which for a surface comes from its Jacobian.
 *
 * @param noiseGain the deviation for each unit of noise beyond {@code quietNoise}, as the bins measure it
 */
record Uncertainty(double[] usualSpread, double[] systematic, double[] noiseGain, double quietNoise) {
    private static final double LEAST = 5e-4; // No sample is weighed out and packed better. By judgement.
    static final double MOST = 0.5; // For a share not known at all: no fraction can scatter more.
    private static final double UNTESTED = 0.15; // For a method that no mixture has tested. By judgement.
    // The variance of all materials is added to each one's, times this over the count of mixtures. By judgement.
    private static final double POOLING = 2;
    // This part of the variance follows the solver's spread, up to so many times the usual one. By judgement.
    private static final double SPREAD_PART = 0.5;
    private static final double MOST_SPREAD = 10;
    private static final double QUIET_QUANTILE = 0.9; // Noise up to it is in the errors seen. By judgement.
    private static final int MOST_TRIALS = 300; // A cap on work, by judgement.

    static Uncertainty of(Estimator estimator, Binning binning, ValidationData validation) {
        TrainingSet tested = validation.tested();
        int materials = tested.materials();
        List<Estimate> estimates = estimator.estimate(tested.spectra());
        double[][] spreads = Matrices.of(estimates, Estimate::spread);
        double[] usualSpread = Vectors.of(materials, material -> Vectors.median(Matrices.column(spreads, material)));
        double[][] shapes = Matrices.map(
                spreads, spread -> Vectors.of(materials, i -> Math.sqrt(growth(spread[i] / usualSpread[i]))));

        double mixtures = tested.replicates().size();
        double[] seen = steadied(sizes(validation.errors(), shapes), mixtures);
        double[] further = validation.furtherError();
        double[] systematic = Vectors.of(materials, i -> Math.max(LEAST, Math.hypot(seen[i], further[i])));

        double[][] noise = validation.noise();
        int[] trials = TrainingSet.thinned(Math.max(tested.size(), noise.length), MOST_TRIALS);
        int[] samples =
                Arrays.stream(trials).map(trial -> trial % tested.size()).toArray();
        double[][] clean = Matrices.pick(tested.spectra(), samples);
        double[][] noisy = Matrices.of(
                trials.length,
                i -> Vectors.plus(clean[i], Vectors.scaled(noise[trials[i] % noise.length], Vectors.norm(clean[i]))));
        double[][] shifts = Matrices.minus(
                estimator.shares(noisy), Matrices.pick(Matrices.of(estimates, Estimate::shares), samples));
        double[] quiet = binning.noises(clean);
        // Antithetic noise makes the cross term with the clean spectrum's own ripple cancel.
        double[][] opposite = Matrices.minus(Matrices.scaled(clean, 2), noisy);
        double added =
                (Vectors.sum(binning.noises(noisy)) + Vectors.sum(binning.noises(opposite)) - 2 * Vectors.sum(quiet))
                        / (2 * trials.length);
        double[] gain =
                Vectors.scaled(sizes(shifts, Matrices.pick(shapes, samples)), added > 0 ? 1 / Math.sqrt(added) : 0);
        return new Uncertainty(usualSpread, systematic, gain, Vectors.quantile(quiet, QUIET_QUANTILE));
    }

    /**
     * A few mixtures may all be lucky. So each material's error leans toward that of all, and both give way to a wide
     * one as the mixtures for each free share near none.
     */
    private static double[] steadied(double[] errors, double mixtures) {
        double pooled = Vectors.rms(errors);
        double unseen = UNTESTED / Math.pow(1 + mixtures / (errors.length - 1), 2);
        return Vectors.of(
                errors.length,
                material -> Math.sqrt(
                        errors[material] * errors[material] + POOLING * pooled * pooled / mixtures + unseen * unseen));
    }

    private static double[] sizes(double[][] errors, double[][] shapes) {
        return Vectors.of(
                errors[0].length,
                material -> Vectors.rms(Vectors.of(errors.length, i -> errors[i][material] / shapes[i][material])));
    }

    /** Only part of the variance follows the spread: errors of weighing and packing are alike everywhere. */
    private static double growth(double spread) {
        double ratio = spread < MOST_SPREAD ? spread : MOST_SPREAD;
        return 1 - SPREAD_PART + SPREAD_PART * ratio * ratio;
    }

    /**
     * The deviations in each lane, before they are capped.
     *
     * @param noisePart takes the part of the variance that a mean over many pixels removes
     */
    void deviations(
            double[][] spreads, double[] noise, double[][] deviations, double[] noisePart, double[] excess, int count) {
        double gains = Vectors.dot(noiseGain, noiseGain);
        double fixed = Vectors.dot(systematic, systematic);
        for (int lane = 0; lane < count; lane++) {
            excess[lane] = noise[lane] > quietNoise ? noise[lane] - quietNoise : 0;
            noisePart[lane] = gains * excess[lane] / (gains * excess[lane] + fixed);
        }
        for (int material = 0; material < deviations.length; material++) {
            double[] deviation = deviations[material];
            double[] spread = spreads[material];
            double own = systematic[material] * systematic[material];
            double gain = noiseGain[material] * noiseGain[material];
            double perUsual = 1 / usualSpread[material];
            for (int lane = 0; lane < count; lane++) {
                deviation[lane] = growth(spread[lane] * perUsual) * (own + gain * excess[lane]);
            }
            Lanes.root(deviation, count);
        }
    }

    Parameters toParameters() {
        return Parameters.group(
                "uncertainty",
                Parameters.of("usualSpread", usualSpread),
                Parameters.of("systematic", systematic),
                Parameters.of("noiseGain", noiseGain),
                Parameters.of("quietNoise", quietNoise));
    }

    static Uncertainty from(Parameters stored) {
        return new Uncertainty(
                stored.vector("usualSpread"),
                stored.vector("systematic"),
                stored.vector("noiseGain"),
                stored.number("quietNoise"));
    }
}
