package io.beltmix.unmixing.prediction;

import io.beltmix.unmixing.algebra.Vectors;
import java.util.Arrays;
import java.util.function.ToDoubleFunction;

/** An {@link Estimator} at work on one thread. It reads one spectrum's features from anywhere in an array. */
public final class EstimatorWorkspace {
    private final Worker[] workers;
    private final double[] basisFactors;
    private final Estimate mean;

    public EstimatorWorkspace(Estimator estimator) {
        basisFactors = estimator.basisFactors();
        mean = new Estimate(basisFactors.length, estimator.extras().size());
        workers = new Worker[estimator.parts().size()];
        int first = 0;
        for (int i = 0; i < workers.length; i++) {
            Estimator.Part part = estimator.parts().get(i);
            workers[i] = new Worker(
                    first,
                    new double[part.map().size()],
                    part.map().offsets(),
                    part.scale().newMeter(),
                    part.inversion().newSolver(),
                    new Estimate(basisFactors.length, part.inversion().extras().size()));
            first += part.map().size();
        }
    }

    /** Scales the features in place, and adds the map's offset. Tells whether the spectrum has a scale at all. */
    public boolean correctScale(float[] features, int first) {
        boolean found = true;
        for (Worker worker : workers) {
            double[] own = worker.read(features, first);
            double factor = worker.meter.applyAsDouble(own);
            if (!(factor > 0 && factor < Double.POSITIVE_INFINITY)) {
                found = false;
                factor = 0;
            }
            for (int i = 0; i < own.length; i++) {
                float corrected = (float) (factor * own[i] + worker.offsets[i]);
                features[first + worker.first + i] = corrected;
                found &= Float.isFinite(corrected);
            }
        }
        return found;
    }

    /** The estimate for corrected features, in a value that the next call overwrites. */
    public Estimate invert(float[] features, int first) {
        double[] shares = mean.shares();
        Arrays.fill(shares, 0);
        for (Worker worker : workers) {
            worker.solver.solve(worker.read(features, first), worker.estimate);
            Vectors.addScaled(shares, 1, worker.estimate.shares());
        }
        double scale = 1 / Vectors.dot(shares, basisFactors);
        for (int material = 0; material < shares.length; material++) {
            shares[material] *= basisFactors[material] * scale;
        }
        System.arraycopy(workers[0].estimate.spread(), 0, mean.spread(), 0, shares.length);
        System.arraycopy(workers[0].estimate.extras(), 0, mean.extras(), 0, mean.extras().length);
        return mean;
    }

    private record Worker(
            int first,
            double[] own,
            double[] offsets,
            ToDoubleFunction<double[]> meter,
            Inversion.Solver solver,
            Estimate estimate) {
        double[] read(float[] features, int start) {
            for (int i = 0; i < own.length; i++) {
                own[i] = features[start + first + i];
            }
            return own;
        }
    }
}
