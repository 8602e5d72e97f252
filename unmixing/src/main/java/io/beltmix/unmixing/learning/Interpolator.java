package io.beltmix.unmixing.learning;

import io.beltmix.unmixing.algebra.Components;
import io.beltmix.unmixing.algebra.Matrices;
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
public record Interpolator(double[][] axes, Surface surface) {
    private static final int MOST_AXES = 16;

    public static Interpolator of(TrainingSet all) {
        TrainingSet set = all.atMost(2_000);
        double[][] directions = Matrices.map(set.spectra(), Vectors::unit);
        double[][] axes = Components.of(directions, MOST_AXES).axes();
        double[][] scores = Matrices.dots(directions, axes);
        double[][] points =
                Matrices.of(set.size(), i -> Vectors.append(scores[i], Math.log(Vectors.norm(set.spectra()[i]))));
        int order = Math.max(
                2,
                Lattice.highestOrder(
                        set.materials(), 8, Math.min(330, 2 * set.replicates().size())));
        return new Interpolator(
                axes, new SurfaceFit(set.shares(), order, 1e-7).through(points).surface());
    }

    public double[] at(double[] shares) {
        double[] point = surface.at(shares);
        double[] shape = Matrices.combine(Vectors.of(axes.length, axis -> point[axis]), axes);
        return Vectors.scaled(Vectors.unit(shape), Math.exp(point[axes.length]));
    }

    public Parameters toParameters() {
        return Parameters.group("interpolator", Parameters.of("axes", axes), surface.toParameters());
    }

    public static Interpolator from(Parameters stored) {
        return new Interpolator(stored.matrix("axes"), Surface.from(stored.part("surface")));
    }
}
