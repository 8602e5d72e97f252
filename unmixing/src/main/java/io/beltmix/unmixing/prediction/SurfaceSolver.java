package io.beltmix.unmixing.prediction;

import io.beltmix.unmixing.algebra.Matrices;
import io.beltmix.unmixing.algebra.Vectors;
import io.beltmix.unmixing.prediction.kernel.CompiledMap;
import io.beltmix.unmixing.prediction.kernel.LaneBlock;
import io.beltmix.unmixing.prediction.kernel.Lanes;

/** Inverts a surface from a close guess, and starts again from a landmark where that led to a false minimum. */
final class SurfaceSolver implements Inversion.Solver {
    private final SurfaceInversion inversion;
    private final SurfaceDescent descent;
    private final int dimensions;
    /** Takes the target, and a 1 after it, to a score for each landmark. The nearest has the highest. */
    private final CompiledMap scoring;

    private final LaneBlock targets;
    private final LaneBlock scores;
    private final double[] sum;
    private final double[] cost;
    private final boolean[] again;

    SurfaceSolver(SurfaceInversion inversion, int lanes) {
        this.inversion = inversion;
        descent = new SurfaceDescent(inversion, lanes);
        dimensions = inversion.surface().net()[0].length;
        scoring = CompiledMap.dense(Matrices.map(
                inversion.landmarks(), shares -> scoreOf(inversion.surface().at(shares))));
        targets = LaneBlock.of(dimensions + 1, lanes);
        targets.fill(dimensions, 1, lanes);
        scores = scoring.newProduct(lanes);
        sum = new double[lanes];
        cost = new double[lanes];
        again = new boolean[lanes];
    }

    /** The score is the part of the target's square that the point explains, or with a free scale, the root of that. */
    private double[] scoreOf(double[] point) {
        return inversion.freeScale()
                ? Vectors.append(Vectors.unit(point), 0)
                : Vectors.append(Vectors.scaled(point, 2), -Vectors.dot(point, point));
    }

    @Override
    public void solve(double[][] features, boolean[] wanted, int count, Estimates results) {
        guess(features, results.shares(), count);
        descent.minimise(features, wanted, count, results, cost);
        if (restart(features, wanted, count, results.shares())) {
            descent.minimise(features, again, count, results, cost);
        }
    }

    private void guess(double[][] features, double[][] shares, int count) {
        for (int material = 0; material < shares.length; material++) {
            Lanes.combine(shares[material], inversion.guess()[material], features, count);
            // The floor makes equal shares of a guess that has nothing above 0.
            Lanes.atLeast(shares[material], 1e-100, count);
        }
        Lanes.makeFractions(shares, sum, count);
    }

    /** Moves each lane to its nearest landmark if that is clearly nearer than its minimum. Tells whether any moved. */
    private boolean restart(double[][] features, boolean[] wanted, int count, double[][] shares) {
        int landmarks = inversion.landmarks().length;
        Lanes.fill(sum, 0, count);
        for (int i = 0; i < dimensions; i++) {
            targets.narrow(i, 0, features[i], count);
            Lanes.addProduct(sum, features[i], features[i], count);
        }
        scoring.apply(targets, count, scores);
        scores.highest(landmarks, count);
        boolean any = false;
        for (int lane = 0; lane < count; lane++) {
            double best = scores.get(landmarks, lane);
            double explained = inversion.freeScale() ? best * Math.abs(best) : best;
            again[lane] = wanted[lane] && explained > sum[lane] * (1 + 1e-6) - cost[lane];
            if (again[lane]) {
                int landmark = 0;
                while (scores.get(landmark, lane) < best) {
                    landmark++;
                }
                Lanes.set(shares, lane, inversion.landmarks()[landmark]);
                any = true;
            }
        }
        return any;
    }
}
