package io.beltmix.unmixing.learning.assay;

import io.beltmix.unmixing.algebra.Matrices;
import io.beltmix.unmixing.learning.TrainingSet;
import io.beltmix.unmixing.learning.assay.Trials.Trial;
import io.beltmix.unmixing.prediction.assay.Absorbance;
import io.beltmix.unmixing.prediction.assay.AssayEstimator;
import io.beltmix.unmixing.prediction.assay.AssayEstimator.Member;
import io.beltmix.unmixing.prediction.assay.AssayEstimator.Space;
import io.beltmix.unmixing.prediction.assay.Curve;
import io.beltmix.unmixing.prediction.assay.Metric;
import io.beltmix.unmixing.prediction.assay.View;
import io.beltmix.unmixing.prediction.assay.Warp;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;

/** Chooses and fits the regressions of all assays, from nothing but the rows and changes that it is given. */
final class AssayFit {
    // The cost of a trial grows with the cube of its rows. So settings are sought on a few, the best are compared on
    // more, and only the chosen ones meet all rows, by way of landmarks. Caps on work, by judgement.
    private static final int SEARCH_ROWS = 200;
    private static final int COMPARISON_ROWS = 600;
    private static final int FINALISTS = 8;
    private static final int MOST_LANDMARKS = 800;
    // Only about one axis for so many rows has a variance that new samples will bear out. By judgement.
    private static final int ROWS_PER_AXIS = 3;
    private static final int LEAST_GROUPS = 3; // Fewer leave nothing to choose by.
    private static final double WARP_SHIFT = 0.1; // Of the mean, so that a value of 0 has a logarithm. By judgement.
    private static final double LEAST_SKEW = 0.5; // Below it a distribution is commonly called symmetric.

    private final AssaySet set;
    private final Level level;
    private final Absorbance absorbance;
    private final List<Scores> views;
    private final int[] landmarks;

    private record Fitted(Setting setting, Member member) {
        /** Equal for the members that can share a space. */
        Setting space() {
            return new Setting(setting.view(), setting.evened(), setting.toleranceStep(), 0, 0);
        }
    }

    AssayFit(AssaySet set, List<Change> changes, Level level) {
        this.set = set;
        this.level = level;
        absorbance = Absorbance.of(set.spectra());
        views = Scores.of(set, absorbance, changes);
        landmarks = TrainingSet.thinned(set.size(), MOST_LANDMARKS);
    }

    /** The listener hears of each assay as work on it begins. */
    AssayEstimator estimator(IntConsumer listener) {
        List<Fitted> fitted = new ArrayList<>();
        for (int assay = 0; assay < set.assays(); assay++) {
            listener.accept(assay);
            fitted.addAll(members(assay));
        }
        List<Integer> used =
                fitted.stream().map(one -> one.setting.view()).distinct().toList();
        List<Space> spaces = fitted.stream()
                .map(Fitted::space)
                .distinct()
                .map(space -> new Space(
                        used.indexOf(space.view()),
                        metric(space),
                        fitted.stream()
                                .filter(one -> one.space().equals(space))
                                .map(Fitted::member)
                                .toList()))
                .toList();
        List<View> kept = used.stream()
                .map(views::get)
                .map(scores -> scores.view().withLandmarks(Matrices.pick(scores.rows(), landmarks)))
                .toList();
        // Stored numbers are rounded, and a model must read the same before and after it is stored.
        return AssayEstimator.from(new AssayEstimator(absorbance, set.assays(), kept, spaces).toParameters());
    }

    private List<Fitted> members(int assay) {
        int[] rows = set.known(assay);
        if (set.grouped(rows).size() < LEAST_GROUPS) {
            return List.of(fit(assay, new Trial(new Setting(1, false, 0, 0, 0), Warp.NONE, new double[0]), 1));
        }
        List<Warp> warps = warps(set.values(assay, rows));
        int[] few = some(rows, SEARCH_ROWS);
        int[] more = some(rows, COMPARISON_ROWS);
        List<Trial> found = Stream.of(false, true)
                .parallel()
                .flatMap(evened -> search(assay, few, warps, evened).stream())
                .sorted(Comparator.comparingDouble(Trial::loss))
                .toList();
        boolean bright = level.allows(least(found, true), least(found, false));
        List<Setting> finalists = found.stream()
                .map(Trial::setting)
                .filter(setting -> bright || !seesBrightness(setting))
                .limit(FINALISTS)
                .toList();
        List<Trial> trials = finalists.parallelStream()
                .flatMap(setting -> new Trials(views.get(setting.view()), set, assay, more, warps).of(setting).stream())
                .toList();
        double[] weights = Blend.weights(Matrices.of(trials, Trial::errors));
        return IntStream.range(0, weights.length).filter(i -> weights[i] > 0).boxed().toList().parallelStream()
                .map(i -> fit(assay, trials.get(i), weights[i]))
                .toList();
    }

    private double least(List<Trial> trials, boolean bright) {
        return trials.stream()
                .filter(trial -> seesBrightness(trial.setting()) == bright)
                .mapToDouble(Trial::loss)
                .min()
                .orElseThrow();
    }

    private boolean seesBrightness(Setting setting) {
        return views.get(setting.view()).view().seesBrightness();
    }

    /** The best setting of each view. Each search begins where the one before it ended. */
    private List<Trial> search(int assay, int[] rows, List<Warp> warps, boolean evened) {
        List<Trial> best = new ArrayList<>();
        Setting start = Setting.first(evened, views.get(0).changeFolds() > 0);
        for (int view = 0; view < views.size(); view++) {
            best.add(new Trials(views.get(view), set, assay, rows, warps).descend(start.inView(view)));
            start = best.get(view).setting();
        }
        return best;
    }

    private Fitted fit(int assay, Trial trial, double weight) {
        Setting setting = trial.setting();
        int[] rows = set.known(assay);
        double[][] points = metric(setting).place(views.get(setting.view()).rows());
        double[] targets =
                Arrays.stream(set.values(assay, rows)).map(trial.warp()::apply).toArray();
        Curve curve = KernelRidge.fit(points, rows, landmarks, targets, setting.bend(), setting.ridge());
        double[] variances = metric(setting).variances();
        int axis = set.grouped(IntStream.range(0, set.size()).toArray()).size() / ROWS_PER_AXIS;
        double damping = Math.max(setting.ridge() / (2 * rows.length), axis < variances.length ? variances[axis] : 0);
        return new Fitted(setting, new Member(assay, weight, damping, trial.warp(), curve));
    }

    private Metric metric(Setting setting) {
        return views.get(setting.view()).metric(setting.evened(), setting.toleranceStep(), Scores.ALL);
    }

    /** At most so many of the rows, evenly spread, and one of each of the first groups however small they are. */
    private int[] some(int[] rows, int most) {
        IntStream firsts = set.grouped(rows).stream().limit(LEAST_GROUPS).mapToInt(group -> group[0]);
        return IntStream.concat(firsts, Arrays.stream(TrainingSet.thinned(rows.length, most)))
                .distinct()
                .sorted()
                .map(i -> rows[i])
                .toArray();
    }

    private static List<Warp> warps(double[] values) {
        DescriptiveStatistics all = new DescriptiveStatistics(values);
        if (all.getMin() < 0 || !(all.getSkewness() > LEAST_SKEW)) {
            return List.of(Warp.NONE);
        }
        double shift = WARP_SHIFT * all.getMean();
        return List.of(Warp.NONE, new Warp(0.5, shift, all.getMax()), new Warp(0, shift, all.getMax()));
    }

    /** What PLS makes of some spectra, as a yardstick: one row of assays for each. */
    double[][] byPls(double[][] spectra) {
        double[][] absorbances = Matrices.map(spectra, absorbance::apply);
        return Matrices.transpose(
                Matrices.of(set.assays(), assay -> PlsYardstick.predict(views, set, assay, absorbances)));
    }
}
