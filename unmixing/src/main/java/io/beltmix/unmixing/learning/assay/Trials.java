package io.beltmix.unmixing.learning.assay;

import io.beltmix.unmixing.algebra.Matrices;
import io.beltmix.unmixing.algebra.Vectors;
import io.beltmix.unmixing.prediction.assay.Curve;
import io.beltmix.unmixing.prediction.assay.Metric;
import io.beltmix.unmixing.prediction.assay.Warp;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Tries settings for one assay on some rows, in one view with one weighting. It serves one thread. */
final class Trials {
    // Steps of tolerance, bend and ridge. A wider kernel mostly wants a smaller ridge, so those also move together.
    private static final int[][] MOVES = {{0, 0, 1}, {0, 1, -1}, {1, 0, 0}, {0, 1, 0}};
    private static final double LEAST_GAIN =
            0.998; // Smaller gains in squared error are not worth a step. By judgement.

    private final Scores scores;
    private final int[] rows;
    private final List<int[]> groups;
    private final double[] values;
    private final List<Warp> warps;
    private final double[][] targets;
    private final Map<Setting, List<Trial>> tried = new HashMap<>();
    private final Map<List<Integer>, Placed> placed = new HashMap<>();

    /**
     * How a setting did under one warp.
     *
     * @param errors those of the held-out samples, then the shifts by held-out changes, each over the root of their
     *     count
     */
    record Trial(Setting setting, Warp warp, double[] errors) {
        double loss() {
            double loss = Vectors.dot(errors, errors);
            return Double.isNaN(loss) ? Double.POSITIVE_INFINITY : loss;
        }
    }

    private record Placed(Metric metric, double[][] points, double[][] squares) {}

    Trials(Scores scores, AssaySet set, int assay, int[] rows, List<Warp> warps) {
        this.scores = scores;
        this.rows = rows;
        this.warps = warps;
        groups = set.grouped(rows);
        values = set.values(assay, rows);
        targets = Matrices.of(
                warps, warp -> Arrays.stream(values).map(warp::apply).toArray());
    }

    /** Walks downhill from a setting, and gives the best trial. */
    Trial descend(Setting start) {
        Trial best = best(start);
        for (Setting from = null; !best.setting.equals(from); ) {
            from = best.setting;
            for (int[] move : MOVES) {
                if (move[0] == 0 || scores.changeFolds() > 0) {
                    Trial forward = walk(best, move, 1);
                    best = forward.setting.equals(best.setting) ? walk(best, move, -1) : forward;
                }
            }
        }
        return best;
    }

    private Trial walk(Trial from, int[] move, int sign) {
        return from.setting
                .moved(sign * move[0], sign * move[1], sign * move[2])
                .map(this::best)
                .filter(next -> next.loss() < LEAST_GAIN * from.loss())
                .map(next -> walk(next, move, sign))
                .orElse(from);
    }

    private Trial best(Setting setting) {
        return Collections.min(of(setting), Comparator.comparingDouble(Trial::loss));
    }

    /** One trial for each warp. */
    List<Trial> of(Setting setting) {
        return tried.computeIfAbsent(setting, this::run);
    }

    private List<Trial> run(Setting setting) {
        KernelRidge ridge = ridge(setting, placed(setting, Scores.ALL));
        double[][] residuals = ridge.heldOutResiduals(Matrices.map(targets, ridge::coefficients), groups);
        List<double[][]> shifts = IntStream.range(0, scores.changeFolds())
                .mapToObj(fold -> shifts(setting, fold))
                .toList();
        return IntStream.range(0, warps.size())
                .mapToObj(warp -> {
                    double[] errors = Vectors.of(
                            rows.length,
                            row -> warps.get(warp).undo(targets[warp][row] - residuals[warp][row]) - values[row]);
                    double[] moved = shifts.stream()
                            .flatMapToDouble(fold -> Arrays.stream(fold[warp]))
                            .toArray();
                    return new Trial(
                            setting,
                            warps.get(warp),
                            Stream.of(errors, moved)
                                    .flatMapToDouble(
                                            part -> Arrays.stream(part).map(error -> error / Math.sqrt(part.length)))
                                    .toArray());
                })
                .toList();
    }

    /** For each warp, how far a fold's changes move a regression that knows only the other changes. */
    private double[][] shifts(Setting setting, int fold) {
        Placed space = placed(setting, fold);
        KernelRidge ridge = ridge(setting, space);
        double[][] before = kernels(space, scores.before(fold), setting);
        double[][] after = kernels(space, scores.after(fold), setting);
        double[] usual = new double[rows.length];
        for (double[] squares : space.squares) {
            for (int row = 0; row < usual.length; row++) {
                usual[row] += Curve.kernel(squares[row], setting.bend()) / usual.length;
            }
        }
        return Matrices.of(warps.size(), index -> {
            Warp warp = warps.get(index);
            double[] coefficients = ridge.coefficients(targets[index]);
            double offset = Vectors.mean(targets[index]) - Vectors.dot(usual, coefficients);
            return Vectors.of(
                    before.length,
                    i -> warp.undo(offset + Vectors.dot(after[i], coefficients))
                            - warp.undo(offset + Vectors.dot(before[i], coefficients)));
        });
    }

    private static double[][] kernels(Placed space, double[][] scans, Setting setting) {
        return Matrices.map(
                Matrices.squaredDistances(space.metric.place(scans), space.points),
                squares -> Vectors.of(squares.length, i -> Curve.kernel(squares[i], setting.bend())));
    }

    private static KernelRidge ridge(Setting setting, Placed space) {
        return new KernelRidge(space.points, space.squares, setting.bend(), setting.ridge());
    }

    private Placed placed(Setting setting, int fold) {
        return placed.computeIfAbsent(List.of(setting.toleranceStep(), fold), unused -> {
            Metric metric = scores.metric(setting.evened(), setting.toleranceStep(), fold);
            double[][] points = metric.place(Matrices.pick(scores.rows(), rows));
            return new Placed(metric, points, Matrices.squaredDistances(points, points));
        });
    }
}
