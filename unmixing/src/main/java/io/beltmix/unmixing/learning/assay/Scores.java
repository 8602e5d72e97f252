package io.beltmix.unmixing.learning.assay;

import io.beltmix.unmixing.algebra.Matrices;
import io.beltmix.unmixing.algebra.Vectors;
import io.beltmix.unmixing.prediction.assay.Absorbance;
import io.beltmix.unmixing.prediction.assay.Metric;
import io.beltmix.unmixing.prediction.assay.View;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.EigenDecomposition;

/**
 * The training samples and their changes in one view, with the metrics that can be made of them. Threads may share it.
 */
final class Scores {
    /** The changes are held out in so many folds while tuning. A cap on work, by judgement. */
    static final int CHANGE_FOLDS = 4;
    /** Stands for a fold where no change is held out. */
    static final int ALL = -1;
    /** A direction is shrunk by half where the changes have this part of their whole size along it. */
    static final double[] TOLERANCES = {3, 0.3, 0.1, 0.03, 0.01, 0.003};

    // No axis is stretched more than if it had this part of the first one's variance. It is near single precision's
    // end.
    private static final double LEAST_VARIANCE = 1e-9;

    private static final double ROUNDING = 1e-7; // That of single precision.

    private final View view;
    private final double[][] rows;
    private final double[][] before;
    private final double[][] after;
    private final List<Change> changes;
    private final int[] folds;
    private final double[] centre;
    private final double[][] covariance;
    private final Map<List<Integer>, Metric> principal = new ConcurrentHashMap<>();

    private Scores(View view, double[][] spectra, double[][] first, double[][] second, List<Change> changes) {
        this.view = view;
        this.changes = changes;
        rows = project(spectra);
        before = project(first);
        after = project(second);
        folds = Change.folds(changes, CHANGE_FOLDS);
        centre = Matrices.mean(rows);
        covariance = Matrices.scaled(Matrices.gram(Matrices.centred(rows)), 1.0 / rows.length);
    }

    /** One for each preprocessing. Where some changes move the model, the samples are moved first. */
    static List<Scores> of(AssaySet set, Absorbance absorbance, List<Change> changes) {
        UnaryOperator<double[]> move = Change.move(changes);
        double[][] spectra = Matrices.map(set.spectra(), spectrum -> absorbance.apply(move.apply(spectrum)));
        double[][] first = Matrices.of(changes, change -> absorbance.apply(move.apply(change.original())));
        double[][] second = Matrices.of(changes, change -> absorbance.apply(change.scan(change.original(), move)));
        double[] nm = absorbance.averaged(set.bands().wavelengthsNm());
        double[] weights = Preprocessing.weights(spectra);
        return Preprocessing.choices(nm.length).parallelStream()
                .map(choice ->
                        new Scores(choice.view(nm, weights, spectra, first, second), spectra, first, second, changes))
                .toList();
    }

    private double[][] project(double[][] spectra) {
        double[][] scores = Matrices.dots(spectra, view.matrix());
        return view.scaled() ? Matrices.map(scores, Vectors::unit) : scores;
    }

    View view() {
        return view;
    }

    double[][] rows() {
        return rows;
    }

    /** How many folds hold a change. */
    int changeFolds() {
        return Arrays.stream(folds).reduce(ALL, Math::max) + 1;
    }

    /** The first scans of a fold's changes. */
    double[][] before(int fold) {
        return Matrices.pick(before, where(change -> folds[change] == fold));
    }

    /** Their second scans, as they would lie had the samples been moved without them. */
    double[][] after(int fold) {
        int[] heldOut = where(change -> folds[change] == fold);
        double[] move = move(fold);
        return Matrices.of(heldOut.length, i -> Vectors.plus(before[heldOut[i]], difference(heldOut[i], move)));
    }

    /**
     * A metric that is shrunk along the changes outside a fold, as generalised least squares weighting does.
     *
     * @param evened whether each principal axis is divided by the root of its size, so that weak ones count for more
     */
    Metric metric(boolean evened, int tolerance, int fold) {
        Metric plain =
                principal.computeIfAbsent(List.of(tolerance, fold), unused -> principal(TOLERANCES[tolerance], fold));
        double[] variances = plain.variances();
        double least = LEAST_VARIANCE * variances[0] + Double.MIN_NORMAL;
        double[] squares = Vectors.of(variances.length, axis -> evened ? 1 / Math.sqrt(variances[axis] + least) : 1);
        double total = Vectors.dot(squares, variances);
        double[] factors = Vectors.scaled(squares, varies() ? 1 / total : 0);
        return new Metric(
                centre,
                Matrices.of(factors.length, axis -> Vectors.scaled(plain.axes()[axis], Math.sqrt(factors[axis]))),
                Vectors.times(factors, variances));
    }

    /** Spectra that differ only by rounding must not have it stretched into a signal. */
    private boolean varies() {
        return Matrices.trace(covariance) > ROUNDING * ROUNDING * (1 + Vectors.dot(centre, centre));
    }

    private Metric principal(double tolerance, int fold) {
        double[][] shrink = shrink(tolerance, fold);
        double[][] shrunk = Matrices.dots(Matrices.multiply(shrink, covariance), shrink);
        // Only a matrix that is symmetric to the last bit takes the quick path, and its tolerances expect a size near
        // 1.
        double size = Matrices.trace(shrunk) + Double.MIN_NORMAL;
        EigenDecomposition eigen = new EigenDecomposition(Matrices.wrap(Matrices.of(
                shrunk.length,
                i -> Vectors.of(
                        shrunk.length,
                        j -> shrunk[Math.max(i, j)][Math.min(i, j)] / size + (i == j ? LEAST_VARIANCE : 0)))));
        double[] variances = Arrays.stream(eigen.getRealEigenvalues())
                .map(value -> size * Math.max(0, value - LEAST_VARIANCE))
                .toArray();
        return new Metric(centre, Matrices.multiply(eigen.getVT().getData(), shrink), variances);
    }

    private double[][] shrink(double tolerance, int fold) {
        int[] used = where(change -> folds[change] != fold);
        double[] move = move(fold);
        double[][] scatter = Matrices.gram(Matrices.stack(
                Matrices.of(used.length, i -> difference(used[i], move)), new double[1][centre.length]));
        double size = Matrices.trace(scatter);
        if (!(size > LEAST_VARIANCE * Matrices.trace(covariance))) {
            return Matrices.identity(centre.length);
        }
        return Matrices.map(
                Matrices.inverseFactor(Matrices.cholesky(Matrices.scaled(scatter, 1 / size), tolerance * tolerance)),
                row -> Arrays.copyOf(row, centre.length));
    }

    private double[] difference(int change, double[] move) {
        double[] difference = Vectors.minus(after[change], before[change]);
        return changes.get(change).moves() ? Vectors.minus(difference, move) : difference;
    }

    /** How much further the samples would have been moved by the changes outside a fold. */
    private double[] move(int fold) {
        int[] moving =
                where(change -> folds[change] != fold && changes.get(change).moves());
        return moving.length == 0
                ? new double[centre.length]
                : Matrices.mean(Matrices.minus(Matrices.pick(after, moving), Matrices.pick(before, moving)));
    }

    private int[] where(IntPredicate change) {
        return IntStream.range(0, folds.length).filter(change).toArray();
    }
}
