package io.beltmix.unmixing.learning;

import io.beltmix.unmixing.algebra.Matrices;
import io.beltmix.unmixing.algebra.PrincipalAxes;
import io.beltmix.unmixing.algebra.Vectors;
import io.beltmix.unmixing.parameters.Parameters;
import io.beltmix.unmixing.prediction.simplex.Lattice;
import io.beltmix.unmixing.prediction.simplex.Surface;

/**
 * Takes shares to a spectrum, on a smooth surface near the samples. Shape and brightness are fitted apart, so that
 * one sample's stray scale does not bend its neighbours' shape.
 *
 * @param surface coordinates on the axes, followed by the logarithm of the spectrum's length
 */
public record ForwardModel(double[][] axes, Surface surface) {
    private static final int MOST_AXES = 16; // Four caps on work, by judgement.
    private static final int MOST_SAMPLES = 2_000;
    private static final int MOST_ORDER = 8;
    private static final int MOST_POINTS = 330;
    // The surface is to follow the samples closely, so it has more points than they, and little penalty. By judgement.
    private static final int POINTS_PER_COMPOSITION = 2;
    private static final double SMOOTHING = 1e-7;

    public static ForwardModel of(TrainingSet all) {
        TrainingSet set = all.atMost(MOST_SAMPLES);
        double[][] directions = Matrices.map(set.spectra(), Vectors::unit);
        double[][] axes = PrincipalAxes.of(directions, MOST_AXES).axes();
        double[][] scores = Matrices.dots(directions, axes);
        double[][] points =
                Matrices.of(set.size(), i -> Vectors.append(scores[i], Math.log(Vectors.norm(set.spectra()[i]))));
        int mostPoints =
                Math.min(MOST_POINTS, POINTS_PER_COMPOSITION * set.replicates().size());
        int order = Math.max(2, Lattice.highestOrder(set.materials(), MOST_ORDER, mostPoints));
        return new ForwardModel(
                axes,
                new SurfaceFit(set.shares(), order, SMOOTHING).through(points).surface());
    }

    public double[] at(double[] shares) {
        double[] point = surface.at(shares);
        double[] shape = Matrices.combine(Vectors.of(axes.length, axis -> point[axis]), axes);
        return Vectors.scaled(Vectors.unit(shape), Math.exp(point[axes.length]));
    }

    public Parameters toParameters() {
        return Parameters.group("interpolator", Parameters.of("axes", axes), surface.toParameters());
    }

    public static ForwardModel from(Parameters stored) {
        return new ForwardModel(stored.matrix("axes"), Surface.from(stored.part("surface")));
    }
}
