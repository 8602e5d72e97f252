package io.beltmix.unmixing.methods.learned;

import io.beltmix.unmixing.algebra.Matrices;
import io.beltmix.unmixing.algebra.PrincipalAxes;
import io.beltmix.unmixing.algebra.Vectors;
import io.beltmix.unmixing.learning.GridSearch;
import io.beltmix.unmixing.learning.Method;
import io.beltmix.unmixing.learning.Settings;
import io.beltmix.unmixing.learning.TrainingSet;
import io.beltmix.unmixing.prediction.Estimator;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** PLS2 regression, the yardstick that laboratories know. The count of components is cross-validated. */
public final class PartialLeastSquares implements Method {
    private static final int MOST_COMPONENTS = 20; // A cap on work, by judgement.
    private static final double PRICE_OF_COMPONENT = 0.01; // The part that each must gain. By judgement.

    @Override
    public String word() {
        return "pls";
    }

    @Override
    public boolean learnsToIgnore() {
        return true;
    }

    @Override
    public Settings tune(TrainingSet set, Settings asked, Consumer<String> progress) {
        if (set.simulated()) {
            return asked.withOrder(set.materials());
        }
        ToDoubleFunction<Settings> error = GridSearch.error(this, set, progress);
        // The error does not fall steadily with the count, so all are tried.
        return IntStream.rangeClosed(1, MOST_COMPONENTS)
                .mapToObj(asked::withOrder)
                .min(Comparator.comparingDouble(
                        settings -> error.applyAsDouble(settings) * (1 + PRICE_OF_COMPONENT * settings.order())))
                .orElseThrow();
    }

    @Override
    public Estimator.Part fit(TrainingSet set, Settings settings) {
        RegressionInputs inputs = RegressionInputs.of(set, settings);
        double[][] centred = inputs.through(inputs.centred(Matrices.identity(inputs.features()[0].length)));
        double[][] layer = inputs.centred(directions(centred, set.shares(), settings.order()));
        double[][] latent = inputs.through(layer);
        double[][] output =
                Matrices.stack(Matrices.regress(latent, set.shares(), 0), new double[][] {Matrices.mean(set.shares())});
        double[][] units = Matrices.map(Matrices.identity(layer.length), row -> Vectors.append(row, 0));
        return inputs.part(
                new Regression(layer, Regression.Unit.LINEAR, units, output), Matrices.identity(set.materials()));
    }

    /** The NIPALS weights. Least squares within their span is the PLS regression. */
    private static double[][] directions(double[][] centred, double[][] shares, int count) {
        List<double[]> directions = new ArrayList<>();
        double[][] rest = Matrices.map(centred, double[]::clone);
        do {
            double[] direction =
                    PrincipalAxes.of(Matrices.cross(shares, rest), 1).axes()[0];
            double[] scores = Vectors.unit(Matrices.apply(rest, direction));
            double[] loading = Matrices.combine(scores, rest);
            for (int sample = 0; sample < rest.length; sample++) {
                Vectors.addScaled(rest[sample], -scores[sample], loading);
            }
            directions.add(direction);
        } while (directions.size() < count && Matrices.rms(rest) > 1e-6 * Matrices.rms(centred));
        return directions.toArray(double[][]::new);
    }

    @Override
    public String describe(TrainingSet set, Settings settings) {
        return settings.order() + " components";
    }
}
