package io.beltmix.unmixing.mixing;

import io.beltmix.unmixing.algebra.Components;
import io.beltmix.unmixing.algebra.Matrices;
import io.beltmix.unmixing.estimator.Estimator;
import io.beltmix.unmixing.estimator.ScaleCorrection;
import io.beltmix.unmixing.kernel.AffineMap;
import io.beltmix.unmixing.simplex.Lattice;
import io.beltmix.unmixing.surface.Surface;
import io.beltmix.unmixing.surface.SurfaceInversion;
import io.beltmix.unmixing.training.Settings;
import io.beltmix.unmixing.training.TrainingSet;
import java.util.function.UnaryOperator;

/** Fully constrained least squares. The linear model is the Bézier surface of order 1, so it takes the fast path. */
public final class LinearMixing implements PhysicalMethod {
    @Override
    public String word() {
        return "linear";
    }

    @Override
    public Estimator.Part fit(TrainingSet set, Settings settings) {
        double[][] pure = set.pure();
        double[][] axes = Components.orthonormal(pure);
        Lattice corners = new Lattice(pure.length, 1);
        Surface plane = new Surface(corners, Matrices.multiply(corners.compositions(), Matrices.dots(pure, axes)));
        return new Estimator.Part(
                AffineMap.of(axes), ScaleCorrection.NONE, SurfaceInversion.of(plane, corners.compositions()));
    }

    @Override
    public UnaryOperator<double[]> mixer(TrainingSet set, Settings settings) {
        double[][] pure = set.pure();
        return shares -> Matrices.combine(shares, pure);
    }
}
