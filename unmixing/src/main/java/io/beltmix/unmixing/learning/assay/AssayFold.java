package io.beltmix.unmixing.learning.assay;

import io.beltmix.unmixing.algebra.Matrices;
import io.beltmix.unmixing.algebra.Vectors;
import io.beltmix.unmixing.learning.trust.Screening;
import io.beltmix.unmixing.prediction.assay.AssayEstimate;
import io.beltmix.unmixing.prediction.assay.AssayEstimator;
import io.beltmix.unmixing.prediction.assay.AssayWorkspace;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * One fold of the cross-validation. Everything is chosen and fitted again without its rows and without its changes,
 * and then tried on both.
 *
 * @param rows those that were held out
 * @param plain the estimates of their own spectra
 * @param changed the estimates of their spectra after held-out changes, in whole rounds over the rows
 * @param pls what PLS made of their own spectra
 * @param means those of the other rows, for each assay
 */
record AssayFold(
        int[] rows,
        List<AssayEstimate> plain,
        List<AssayEstimate> changed,
        double[][] pls,
        double[] means,
        Screening.Split split) {
    static final int COUNT = 5;
    // Each held-out row meets several changes, until there are about so many trials. A cap on work, by judgement.
    private static final int TRIALS = 200;

    static AssayFold of(AssaySet set, List<Change> changes, Level level, int fold, IntConsumer listener) {
        int[] folds = set.folds(COUNT);
        int[] rows =
                IntStream.range(0, set.size()).filter(row -> folds[row] == fold).toArray();
        AssaySet seen = set.rows(
                IntStream.range(0, set.size()).filter(row -> folds[row] != fold).toArray());
        List<Change> unseen = heldOut(changes, fold);
        List<Change> known =
                changes.stream().filter(change -> !unseen.contains(change)).toList();
        AssayFit fit = new AssayFit(seen, known, level);
        AssayEstimator estimator = fit.estimator(listener);
        UnaryOperator<double[]> move = Change.move(known);
        double[][] own = Matrices.pick(set.spectra(), rows);
        double[][] plain = Matrices.map(own, move);
        int rounds = Math.min(unseen.size(), Math.max(1, TRIALS / rows.length));
        double[][] changed = Matrices.of(
                rounds * rows.length,
                i -> unseen.get((i % rows.length + i / rows.length) % unseen.size())
                        .scan(own[i % rows.length], move));
        return new AssayFold(
                rows,
                AssayWorkspace.estimate(estimator, plain),
                rounds == 0 ? List.of() : AssayWorkspace.estimate(estimator, changed),
                fit.byPls(plain),
                Vectors.of(set.assays(), assay -> Vectors.mean(seen.values(assay, seen.known(assay)))),
                new Screening.Split(Change.plausible(seen.spectra(), known), Matrices.stack(plain, changed)));
    }

    private static List<Change> heldOut(List<Change> changes, int fold) {

        int[] folds = Change.folds(changes, COUNT);
        int filled = Arrays.stream(folds).max().orElse(0) + 1;
        return IntStream.range(0, folds.length)
                .filter(i -> folds[i] == fold % filled)
                .mapToObj(changes::get)
                .toList();
    }
}
