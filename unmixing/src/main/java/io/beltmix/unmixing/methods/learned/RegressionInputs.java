package io.beltmix.unmixing.methods.learned;

import io.beltmix.unmixing.algebra.Matrices;
import io.beltmix.unmixing.algebra.PrincipalAxes;
import io.beltmix.unmixing.algebra.Vectors;
import io.beltmix.unmixing.learning.Settings;
import io.beltmix.unmixing.learning.TrainingSet;
import io.beltmix.unmixing.prediction.Estimator;
import io.beltmix.unmixing.prediction.ScaleCorrection;
import io.beltmix.unmixing.prediction.kernel.AffineMap;
import java.util.Arrays;

/** The leading scores of some samples, scale-corrected, as the input of a regression. */
record RegressionInputs(TrainingSet set, ScaleCorrection correction, double[][] features) {
    private static final int MOST_FEATURES = 24;

    static RegressionInputs of(TrainingSet set, Settings settings) {
        ScaleCorrection correction = settings.scaleCorrection() ? ScaleCorrection.UNIT_LENGTH : ScaleCorrection.NONE;
        double[][] leading =
                Matrices.map(set.scores(), scores -> Arrays.copyOf(scores, Math.min(scores.length, MOST_FEATURES)));
        return new RegressionInputs(set, correction, correction.correct(leading));
    }

    /**
     * An input layer onto the principal axes, at which the samples lie 1 from their mean on average.
     *
     * <p>Each axis is divided by the root of its spread. Without that the first would drown the rest, and full
     * whitening would raise noise to the level of the signal.
     */
    double[][] balanced(int mostAxes) {
        PrincipalAxes components = PrincipalAxes.of(Matrices.centred(features), mostAxes);
        double[] sizes = components.sizes();
        double[] gains =
                Vectors.of(sizes.length, axis -> 1 / Math.sqrt(sizes[axis] + 0.01 * sizes[0] + Double.MIN_NORMAL));
        double total = Math.max(1e-100, Vectors.norm(Vectors.times(gains, sizes)));
        return centred(
                Matrices.of(sizes.length, axis -> Vectors.scaled(components.axes()[axis], gains[axis] / total)));
    }

    /** An input layer with these weights, which gives 0 at the mean sample. */
    double[][] centred(double[][] weights) {
        double[] mean = Matrices.mean(features);
        return Matrices.map(weights, row -> Vectors.append(row, -Vectors.dot(row, mean)));
    }

    /** What an input layer makes of each sample. */
    double[][] through(double[][] layer) {
        return Matrices.dots(Matrices.map(features, row -> Vectors.append(row, 1)), layer);
    }

    /** The part that ends with linear unmixing of the mapped spectrum. */
    Estimator.Part mappedToLinear(Regression regression) {
        double[][] pure = set.pure();
        return part(regression, Matrices.dots(pure, pure));
    }

    Estimator.Part part(Regression regression, double[][] metric) {
        AffineMap map = AffineMap.of(Arrays.copyOf(set.pca().matrix(), features[0].length));
        return new Estimator.Part(map, correction, new LearnedInversion(regression, metric));
    }
}
