package io.beltmix.unmixing.methods.learned;

import io.beltmix.unmixing.algebra.Matrices;
import io.beltmix.unmixing.algebra.Vectors;
import io.beltmix.unmixing.learning.GridSearch;
import io.beltmix.unmixing.learning.GridSearch.Axis;
import io.beltmix.unmixing.learning.Settings;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.apache.commons.math3.linear.CholeskyDecomposition;

/**
 * Regression with the squared-exponential kernel. A Gaussian process and kernel ridge regression share this formula,
 * and differ in how they choose its width and smoothing.
 *
 * @param layer the input layer, for a kernel of width 1
 * @param seen the samples, through that layer
 */
record GaussianKernel(double[][] layer, double[][] seen, double[][] targets) {
    // The grids, and the values from which the search starts, are by judgement.
    static final Axis WIDTH = new Axis(Settings::withWidth, 3, 0.5, 1, 2, 4, 8, 16, 32);
    static final Axis SMOOTHING =
            new Axis(Settings::withSmoothing, 11, Vectors.of(20, step -> Math.pow(10, step / 2.0 - 9)));
    static final List<Axis> AXES = List.of(SMOOTHING, WIDTH);

    Regression fit(Settings settings) {
        double[][] weights = Matrices.solve(factors(settings), Matrices.centred(targets));
        return new Regression(
                Matrices.scaled(layer, 1 / settings.width()),
                Regression.Unit.GAUSSIAN,
                Matrices.scaled(seen, 1 / settings.width()),
                Matrices.stack(weights, new double[][] {Matrices.mean(targets)}));
    }

    /** The settings of greatest marginal likelihood. Its valley runs diagonally, so every width is tried. */
    Settings likeliest(Settings asked) {
        return Arrays.stream(WIDTH.values())
                .mapToObj(width -> GridSearch.lowest(asked.withWidth(width), List.of(SMOOTHING), this::deviance, 0))
                .min(Comparator.comparingDouble(this::deviance))
                .orElseThrow();
    }

    /** Twice the negative log marginal likelihood, less a constant, at the best signal variance. */
    private double deviance(Settings settings) {
        CholeskyDecomposition factors = factors(settings);
        double[][] centred = Matrices.centred(targets);
        double misfit = Matrices.trace(Matrices.cross(centred, Matrices.solve(factors, centred)));
        double logDeterminant = 2
                * Vectors.sum(
                        Vectors.of(seen.length, i -> Math.log(factors.getLT().getEntry(i, i))));
        return seen.length * Math.log(misfit) + logDeterminant;
    }

    private CholeskyDecomposition factors(Settings settings) {
        double[][] centres = Matrices.scaled(seen, 1 / settings.width());
        double[][] kernel = Matrices.map(
                centres, row -> Vectors.of(centres.length, i -> Regression.Unit.GAUSSIAN.respond(row, centres[i])));
        return Matrices.cholesky(kernel, settings.smoothing());
    }
}
