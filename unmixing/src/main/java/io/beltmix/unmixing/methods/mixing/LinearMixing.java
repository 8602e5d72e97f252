package io.beltmix.unmixing.methods.mixing;

import io.beltmix.unmixing.algebra.Matrices;
import io.beltmix.unmixing.algebra.PrincipalAxes;
import io.beltmix.unmixing.learning.Settings;
import io.beltmix.unmixing.learning.TrainingSet;
import io.beltmix.unmixing.prediction.Estimator;
import io.beltmix.unmixing.prediction.ScaleCorrection;
import io.beltmix.unmixing.prediction.SurfaceInversion;
import io.beltmix.unmixing.prediction.kernel.AffineMap;
import io.beltmix.unmixing.prediction.simplex.Lattice;
import io.beltmix.unmixing.prediction.simplex.Surface;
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
        double[][] axes = PrincipalAxes.orthonormal(pure);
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
