package io.beltmix.unmixing.learning.assay;

import io.beltmix.unmixing.algebra.Matrices;
import io.beltmix.unmixing.algebra.Vectors;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Partial least squares, as a chemometrician would tune it: preprocessing and factors by cross-validation. */
final class PlsYardstick {
    private static final int MOST_FACTORS = 30; // More are not seen in practice.
    private static final int FOLDS = 10;

    private PlsYardstick() {}

    private record Choice(Scores scores, int factors, double loss) {}

    /** One assay of some spectra, which are given as absorbance. */
    static double[] predict(List<Scores> views, AssaySet set, int assay, double[][] spectra) {
        int[] rows = set.known(assay);
        double[] values = set.values(assay, rows);
        List<int[]> groups = set.grouped(rows);
        if (groups.size() < 2) {
            return Vectors.of(spectra.length, i -> Double.NaN);
        }
        int[] folds = new int[rows.length];
        IntStream.range(0, groups.size())
                .forEach(group -> Arrays.stream(groups.get(group)).forEach(row -> folds[row] = group % FOLDS));
        Choice best = Collections.min(
                views.parallelStream()
                        .map(scores -> tune(scores, rows, values, folds))
                        .toList(),
                Comparator.comparingDouble(Choice::loss));
        return predictions(
                Matrices.pick(best.scores.rows(), rows), values, Matrices.map(spectra, best.scores.view()::scores))[
                best.factors];
    }

    private static Choice tune(Scores scores, int[] rows, double[] values, int[] folds) {
        double[][] inputs = Matrices.pick(scores.rows(), rows);
        double[] losses = new double[MOST_FACTORS + 1];
        for (int fold : Arrays.stream(folds).distinct().toArray()) {
            int[] out = IntStream.range(0, rows.length)
                    .filter(row -> folds[row] == fold)
                    .toArray();
            int[] in = IntStream.range(0, rows.length)
                    .filter(row -> folds[row] != fold)
                    .toArray();
            double[][] predicted =
                    predictions(Matrices.pick(inputs, in), Vectors.pick(values, in), Matrices.pick(inputs, out));
            double[] known = Vectors.pick(values, out);
            Arrays.setAll(
                    losses, factors -> losses[factors] + Math.pow(Vectors.distance(predicted[factors], known), 2));
        }
        return IntStream.rangeClosed(0, MOST_FACTORS)
                .mapToObj(factors -> new Choice(scores, factors, losses[factors]))
                .min(Comparator.comparingDouble(Choice::loss))
                .orElseThrow();
    }

    /** For each count of factors from 0, the predictions: Dayal and MacGregor's kernel algorithm, for one target. */
    private static double[][] predictions(double[][] inputs, double[] values, double[][] others) {
        double[] centre = Matrices.mean(inputs);
        double[][] centred = Matrices.centred(inputs);
        double[][] scatter = Matrices.gram(centred);
        double[][] placed = Matrices.map(others, row -> Vectors.minus(row, centre));
        double mean = Vectors.mean(values);
        double[] rest = Matrices.combine(Vectors.of(values.length, row -> values[row] - mean), centred);
        double least = 1e-14 * Matrices.trace(scatter);
        double[][] predicted = new double[MOST_FACTORS + 1][];
        predicted[0] = Vectors.of(others.length, i -> mean);
        double[][] directions = new double[MOST_FACTORS][centre.length];
        double[][] loadings = new double[MOST_FACTORS][centre.length];
        for (int factor = 0; factor < MOST_FACTORS; factor++) {
            double[] weights = Vectors.unit(rest);
            directions[factor] =
                    Vectors.minus(weights, Matrices.combine(Matrices.apply(loadings, weights), directions));
            double[] image = Matrices.apply(scatter, directions[factor]);
            double size = Vectors.dot(directions[factor], image);
            loadings[factor] = Vectors.scaled(image, size > least ? 1 / size : 0);
            double slope = size > least ? Vectors.dot(directions[factor], rest) / size : 0;
            Vectors.addScaled(rest, -slope, image);
            predicted[factor + 1] =
                    Vectors.plus(predicted[factor], Vectors.scaled(Matrices.apply(placed, directions[factor]), slope));
        }
        return predicted;
    }
}
