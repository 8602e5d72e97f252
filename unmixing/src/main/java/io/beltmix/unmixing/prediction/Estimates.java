package io.beltmix.unmixing.prediction;

import io.beltmix.unmixing.algebra.Matrices;
import io.beltmix.unmixing.algebra.Vectors;

/** Where a solver writes its results: the parts of an {@link Estimate} as rows, with a lane for each pixel. */
public record Estimates(double[][] shares, double[][] spread, double[][] extras) {
    public Estimates(int materials, int extras, int lanes) {
        this(
                new double[materials][lanes],
                Matrices.of(materials, material -> Vectors.of(lanes, lane -> 1)),
                new double[extras][lanes]);
    }

    public Estimate of(int lane) {
        return new Estimate(
                Matrices.column(shares, lane), Matrices.column(spread, lane), Matrices.column(extras, lane));
    }
}
