package io.beltmix.unmixing.prediction;

import io.beltmix.unmixing.algebra.Matrices;
import io.beltmix.unmixing.algebra.Vectors;
import io.beltmix.unmixing.parameters.Parameters;
import io.beltmix.unmixing.prediction.kernel.Lanes;
import io.beltmix.unmixing.prediction.simplex.NonNegativeFit;
import java.util.function.ToDoubleFunction;

/**
 * Removes the brightness that a sample owes to its height, packing and lighting. The factor is read from the
 * features, since it commutes with the matrix that makes them.
 *
 * @param reference what the rule compares with, as rows of features
 */
public record ScaleCorrection(Rule rule, double[][] reference) {
    public static final ScaleCorrection NONE = new ScaleCorrection(Rule.NONE, new double[0][]);
    public static final ScaleCorrection UNIT_LENGTH = new ScaleCorrection(Rule.UNIT_LENGTH, new double[0][]);

    /** Stored by name. */
    public enum Rule {
        NONE,
        /** Onto the unit sphere. */
        UNIT_LENGTH,
        /** Onto the plane where the dot product with the one reference row is 1. */
        PLANE,
        /**
         * As near as can be to the linear mixture of the reference rows, the pure materials, that has the same
         * direction: section III-B-1 of Koirala et al., "Nonlinear Spectral Unmixing using Bézier Surfaces".
         */
        NEAREST_LINEAR
    }

    /**
     * Gives the factor for some features, on one thread. A rule reads as many of the last features as a reference
     * row has, or all if there is none. They are coordinates on orthonormal axes; a transfer puts its own in front.
     */
    public ToDoubleFunction<double[]> newMeter() {
        ToDoubleFunction<double[]> meter = switch (rule) {
            case NONE -> features -> 1;
            case UNIT_LENGTH -> features -> 1 / Vectors.norm(features);
            case PLANE -> features -> 1 / Vectors.dot(reference[0], features);
            case NEAREST_LINEAR -> nearestLinear();
        };
        if (reference.length == 0) {
            return meter;
        }
        double[] tail = new double[reference[0].length];
        return features -> {
            System.arraycopy(features, features.length - tail.length, tail, 0, tail.length);
            return meter.applyAsDouble(tail);
        };
    }

    /** Finds the factor for each lane of some features, on one thread. */
    interface Meter {
        void measure(double[][] features, double[] factors, int count);
    }

    Meter newMeter(int size) {
        if (rule == Rule.UNIT_LENGTH && reference.length == 0) {
            return (features, factors, count) -> {
                Lanes.dot(factors, features, features, count);
                Lanes.root(factors, count);
                Lanes.invert(factors, count);
            };
        }
        ToDoubleFunction<double[]> single = newMeter();
        double[] own = new double[size];
        return (features, factors, count) -> {
            for (int lane = 0; lane < count; lane++) {
                Lanes.get(features, lane, own);
                factors[lane] = single.applyAsDouble(own);
            }
        };
    }

    /** Corrected copies of some rows of features. */
    public double[][] correct(double[][] rows) {
        ToDoubleFunction<double[]> meter = newMeter();
        return Matrices.map(rows, row -> Vectors.scaled(row, meter.applyAsDouble(row)));
    }

    private ToDoubleFunction<double[]> nearestLinear() {
        NonNegativeFit fit = new NonNegativeFit(reference);
        return features -> {
            double[] amounts = fit.amounts(features);
            double along = 0;
            for (int material = 0; material < amounts.length; material++) {
                along += amounts[material] * Vectors.dot(reference[material], features);
            }
            return along / (Vectors.sum(amounts) * Vectors.dot(features, features));
        };
    }

    Parameters toParameters() {
        return Parameters.group("scale", Parameters.of("rule", rule.name()), Parameters.of("reference", reference));
    }

    static ScaleCorrection from(Parameters stored) {
        return new ScaleCorrection(Rule.valueOf(stored.text("rule")), stored.matrix("reference"));
    }
}
