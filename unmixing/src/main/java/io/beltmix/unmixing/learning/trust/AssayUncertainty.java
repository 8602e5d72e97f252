package io.beltmix.unmixing.learning.trust;

import io.beltmix.unmixing.algebra.Vectors;
import io.beltmix.unmixing.parameters.Parameters;
import java.util.Arrays;
import java.util.Comparator;
import java.util.function.DoubleFunction;
import org.apache.commons.math3.distribution.TDistribution;

/**
 * The standard deviation of one assay, and whether a reading of it can be believed. The deviation is scaled to cover
 * the held-out errors, and grows with the value, with the spectrum's novelty and with its noise.
 *
 * @param error the held-out error, as a root mean square
 * @param scale the deviation at the mean value and the usual novelty
 * @param power how the deviation follows the value: 0 not at all, 1 in proportion
 * @param further a deviation that the held-out errors leave out, such as that of a bias correction
 */
public record AssayUncertainty(
        AssayRange range, double error, double scale, double power, double further, Novelty novelty, Noise noise) {
    private static final double[] POWERS = {0, 0.5, 1};
    // This part of the variance follows the novelty, as the shares' follows the Jacobian. By judgement.
    private static final double NOVELTY_PART = 0.5;
    private static final double COVERED = 0.95; // What two deviations are to cover.
    private static final double LEAST = 1e-4; // Of the assay's spread: no lab is better. By judgement.
    // A deviation says nothing once it passes the assay's own spread and so many usual errors. By judgement.
    private static final double USELESS_ERRORS = 2;

    /** The median novelty of held-out samples, and the most that counts as like them. */
    public record Novelty(double usual, double limit) {
        // The limit is this quantile of the held-out samples, and at least so many medians. By judgement.
        private static final double INSIDE = 0.975;
        private static final double LEAST_MEDIANS = 4;

        public static Novelty of(double[] novelties) {
            double usual = Math.max(Double.MIN_NORMAL, Vectors.median(novelties));
            return new Novelty(usual, Math.max(LEAST_MEDIANS * usual, Vectors.quantile(novelties, INSIDE)));
        }
    }

    /**
     * What each unit of noise beyond {@code quiet}, as the probes measure it, adds to the variance and to the novelty.
     */
    public record Noise(double quiet, double variance, double novelty) {
        // Both the noise and its novelty scatter from one spectrum to the next, so more than the mean is excused.
        private static final double MARGIN = 3;

        double beyond(double measured) {
            return Math.max(0, measured - quiet);
        }
    }

    /**
     * From held-out samples.
     *
     * @param independent how many independent samples or repeats the errors rest on. Few widen the deviation.
     */
    public static AssayUncertainty of(
            AssayRange range, double[] values, double[] novelties, double[] errors, int independent, Noise noise) {
        Novelty novelty = Novelty.of(novelties);
        double error = Vectors.rms(errors);
        DoubleFunction<double[]> shapes = power -> {
            AssayUncertainty unit = new AssayUncertainty(range, error, 1, power, 0, novelty, noise);
            return Vectors.of(values.length, i -> unit.deviation(values[i], novelties[i], 0));
        };
        double power = Arrays.stream(POWERS)
                .boxed()
                .min(Comparator.comparingDouble(choice -> misfit(errors, shapes.apply(choice))))
                .orElseThrow();
        double[] sizes = sizes(errors, shapes.apply(power));
        double scale = Math.max(Vectors.rms(sizes), Vectors.quantile(sizes, COVERED) / 2);
        double widening = new TDistribution(null, independent).inverseCumulativeProbability((1 + COVERED) / 2) / 2;
        return new AssayUncertainty(
                range, error, Math.max(LEAST * range.spread(), widening * scale), power, 0, novelty, noise);
    }

    private static double[] sizes(double[] errors, double[] shapes) {
        return Vectors.of(errors.length, i -> Math.abs(errors[i]) / shapes[i]);
    }

    /** Minus the log likelihood of Laplace errors, which a few wild ones sway less than they do a Gaussian's. */
    private static double misfit(double[] errors, double[] shapes) {
        return Math.log(Vectors.mean(sizes(errors, shapes)))
                + Vectors.mean(Arrays.stream(shapes).map(Math::log).toArray());
    }

    public double deviation(double value, double seenNovelty, double seenNoise) {
        double shape = 1 - NOVELTY_PART + NOVELTY_PART * own(seenNovelty, seenNoise) / novelty.usual;
        return Math.sqrt(
                growth(value) * (scale * scale * shape + noise.variance * noise.beyond(seenNoise)) + further * further);
    }

    /** Whether the spectrum is like the training samples, the value near theirs, and the deviation of any use. */
    public boolean vouches(double value, double deviation, double seenNovelty, double seenNoise) {
        double useless = Math.max(
                range.spread() * Math.sqrt(Math.max(1, growth(value))),
                USELESS_ERRORS * scale * Math.sqrt(growth(value)));
        return own(seenNovelty, seenNoise) <= novelty.limit && range.reaches(value) && deviation <= useless;
    }

    /** Whether the error to expect is clearly below that of always answering the mean. */
    public boolean beatsMean() {
        return Skill.beatsMean(expectedError(), range.spread());
    }

    public double expectedError() {
        return Math.hypot(error, further);
    }

    public AssayUncertainty with(Novelty otherNovelty, double otherFurther) {
        return new AssayUncertainty(range, error, scale, power, otherFurther, otherNovelty, noise);
    }

    /** The novelty that noise does not explain. */
    public double own(double seenNovelty, double seenNoise) {
        return Math.max(
                Math.min(seenNovelty, novelty.usual),
                seenNovelty - Noise.MARGIN * noise.novelty * noise.beyond(seenNoise));
    }

    /** The factor on the variance at a value. */
    private double growth(double value) {
        return Math.pow(range.level(value), 2 * power);
    }

    public Parameters toParameters() {
        return Parameters.group(
                "uncertainty",
                Parameters.of("range", range.lowest(), range.highest(), range.mean(), range.spread()),
                Parameters.of("deviation", error, scale, power, further),
                Parameters.of("novelty", novelty.usual, novelty.limit),
                Parameters.of("noise", noise.quiet, noise.variance, noise.novelty));
    }

    public static AssayUncertainty from(Parameters stored) {
        double[] range = stored.vector("range");
        double[] deviation = stored.vector("deviation");
        double[] novelty = stored.vector("novelty");
        double[] noise = stored.vector("noise");
        return new AssayUncertainty(
                new AssayRange(range[0], range[1], range[2], range[3]),
                deviation[0],
                deviation[1],
                deviation[2],
                deviation[3],
                new Novelty(novelty[0], novelty[1]),
                new Noise(noise[0], noise[1], noise[2]));
    }
}
