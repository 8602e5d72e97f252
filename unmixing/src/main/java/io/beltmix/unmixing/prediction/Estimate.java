package io.beltmix.unmixing.prediction;

import io.beltmix.unmixing.algebra.Vectors;

/**
 * What a solver makes of one spectrum.
 *
 * @param shares fractions on the simplex
 * @param spread how far noise moves each share at this composition, in any fixed unit; 1 if the solver cannot tell
 */
public record Estimate(double[] shares, double[] spread, double[] extras) {
    public Estimate(int materials, int extras) {
        this(new double[materials], Vectors.of(materials, material -> 1), new double[extras]);
    }
}
