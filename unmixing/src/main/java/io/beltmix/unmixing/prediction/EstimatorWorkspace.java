package io.beltmix.unmixing.prediction;

import io.beltmix.unmixing.prediction.kernel.LaneBlock;
import io.beltmix.unmixing.prediction.kernel.Lanes;
import java.util.Arrays;

/**
 * An {@link Estimator} at work on one thread. Its features are the first rows of a block, and it takes a tile at a
 * time.
 */
public final class EstimatorWorkspace {
    private final Worker[] workers;
    private final double[] basisFactors;
    private final Estimates mean;
    private final double[] factors;

    /** For tiles of up to so many pixels. */
    public EstimatorWorkspace(Estimator estimator, int lanes) {
        basisFactors = estimator.basisFactors();
        factors = new double[lanes];
        workers = new Worker[estimator.parts().size()];
        int firstRow = 0;
        for (int i = 0; i < workers.length; i++) {
            Estimator.Part part = estimator.parts().get(i);
            workers[i] = new Worker(
                    firstRow,
                    new double[part.map().size()][lanes],
                    part.map().offsets(),
                    part.scale().newMeter(part.map().size()),
                    part.inversion().newSolver(lanes),
                    new Estimates(basisFactors.length, part.inversion().extras().size(), lanes));
            firstRow += part.map().size();
        }
        Estimates ofFirst = workers[0].estimates;
        mean = new Estimates(
                new double[basisFactors.length][lanes],
                ofFirst.spread(),
                workers.length == 1 ? ofFirst.extras() : new double[0][]);
    }

    /**
     * Scales a tile's features in place, and adds the map's offset. Notes at each pixel whether it has a scale at all.
     */
    public void correctScale(LaneBlock features, int first, int count, boolean[] found) {
        Arrays.fill(found, first, first + count, true);
        for (Worker worker : workers) {
            double[][] own = worker.read(features, first, count);
            worker.meter.measure(own, factors, count);
            for (int lane = 0; lane < count; lane++) {
                if (!(factors[lane] > 0 && factors[lane] < Double.POSITIVE_INFINITY)) {
                    found[first + lane] = false;
                    factors[lane] = 0;
                }
            }
            for (int i = 0; i < own.length; i++) {
                correct(own[i], worker.offsets[i], count);
                features.narrow(worker.firstRow + i, first, own[i], count);
            }
            Lanes.dot(factors, own, own, count);
            for (int lane = 0; lane < count; lane++) {
                found[first + lane] &= factors[lane] < (double) Float.MAX_VALUE * Float.MAX_VALUE;
            }
        }
    }

    private void correct(double[] feature, double offset, int count) {
        for (int lane = 0; lane < count; lane++) {
            feature[lane] = factors[lane] * feature[lane] + offset;
        }
    }

    /** The estimates for a tile's wanted lanes, from corrected features, in a value that the next call overwrites. */
    public Estimates invert(LaneBlock features, int first, int count, boolean[] wanted) {
        double[][] shares = mean.shares();
        for (double[] share : shares) {
            Lanes.fill(share, 0, count);
        }
        for (Worker worker : workers) {
            worker.solver.solve(worker.read(features, first, count), wanted, count, worker.estimates);
            for (int material = 0; material < shares.length; material++) {
                Lanes.addScaled(
                        shares[material],
                        basisFactors[material],
                        worker.estimates.shares()[material],
                        count);
            }
        }
        Lanes.makeFractions(shares, factors, count);
        return mean;
    }

    private record Worker(
            int firstRow,
            double[][] own,
            double[] offsets,
            ScaleCorrection.Meter meter,
            Inversion.Solver solver,
            Estimates estimates) {
        double[][] read(LaneBlock features, int first, int count) {
            for (int i = 0; i < own.length; i++) {
                features.widen(firstRow + i, first, own[i], count);
            }
            return own;
        }
    }
}
