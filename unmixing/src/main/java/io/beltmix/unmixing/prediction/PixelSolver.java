package io.beltmix.unmixing.prediction;

import io.beltmix.unmixing.prediction.kernel.Lanes;
import java.util.function.BiConsumer;

/** Hands each lane to a solver that takes single spectra. */
final class PixelSolver implements Inversion.Solver {
    private final BiConsumer<double[], Estimate> solver;
    private double[] own = new double[0];
    private Estimate estimate = new Estimate(0, 0);

    PixelSolver(BiConsumer<double[], Estimate> solver) {
        this.solver = solver;
    }

    @Override
    public void solve(double[][] features, boolean[] wanted, int count, Estimates results) {
        if (own.length != features.length) {
            own = new double[features.length];
            estimate = results.of(0);
        }
        for (int lane = 0; lane < count; lane++) {
            if (wanted[lane]) {
                Lanes.get(features, lane, own);
                solver.accept(own, estimate);
                Lanes.set(results.shares(), lane, estimate.shares());
                Lanes.set(results.extras(), lane, estimate.extras());
            }
        }
    }
}
