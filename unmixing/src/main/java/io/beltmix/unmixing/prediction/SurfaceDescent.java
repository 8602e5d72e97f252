package io.beltmix.unmixing.prediction;

import io.beltmix.unmixing.prediction.kernel.Lanes;
import io.beltmix.unmixing.prediction.simplex.GaussNewton;
import io.beltmix.unmixing.prediction.simplex.LaneProgram;

/**
 * The steps of {@link GaussNewton} on a surface, for many pixels at once. Each pixel takes a slot, and gives it up when
 * it has arrived, so that a few slow ones cost no more than their own lanes.
 */
final class SurfaceDescent {
    /** The step after one this short is far shorter than a hundredth of a point. */
    private static final double LAST_STEP = 1e-4;

    /** By this part of the target's length, rounding alone may lengthen the residual. */
    private static final double ROUNDOFF = 2e-7;

    private final Linearisation linearisation;
    private final LaneProgram program;
    private final double[][] target;
    private final double[][] shares;
    private final double[][] accepted;
    private final double[][] next;
    private final double[][] variances;
    private final double[] targetSquare;
    private final double[] lowest;
    private final double[] previous;
    private final double[] explained;
    private final double[] length;
    private final int[] lanes;
    private int count;

    SurfaceDescent(SurfaceInversion inversion, int size) {
        int materials = inversion.surface().lattice().materials();
        linearisation = new Linearisation(inversion, size);
        program = new LaneProgram(materials, size);
        target = new double[inversion.surface().net()[0].length][size];
        shares = new double[materials][size];
        accepted = new double[materials][size];
        next = new double[materials][size];
        variances = new double[materials][size];
        targetSquare = new double[size];
        lowest = new double[size];
        previous = new double[size];
        explained = new double[size];
        length = new double[size];
        lanes = new int[size];
    }

    /**
     * Moves the wanted lanes' shares to a local minimum, and gives their spread there.
     *
     * @param cost takes the sum of squares just before the minimum
     */
    void minimise(double[][] features, boolean[] wanted, int all, Estimates results, double[] cost) {
        count = 0;
        for (int lane = 0; lane < all; lane++) {
            if (wanted[lane]) {
                lanes[count++] = lane;
            }
        }
        Lanes.gather(target, features, lanes, count);
        Lanes.gather(shares, results.shares(), lanes, count);
        Lanes.dot(targetSquare, target, target, count);
        Lanes.fill(previous, 0, count);
        for (int step = 0; count > 0; step++) {
            linearisation.at(shares, target, program, explained, count);
            program.solve(shares, next, count);
            advance(step);
            retire(step, results, cost);
        }
    }

    private void advance(int step) {
        for (int slot = 0; slot < count; slot++) {
            double residual = Math.sqrt(Math.max(0, targetSquare[slot] - explained[slot]));
            if (step == 0
                    || residual < lowest[slot]
                    || residual < lowest[slot] + ROUNDOFF * Math.sqrt(targetSquare[slot])) {
                lowest[slot] = residual;
            } else {
                retreat(slot);
            }
        }
        Lanes.fill(length, 0, count);
        for (int material = 0; material < shares.length; material++) {
            Lanes.copy(accepted[material], shares[material], count);
            Lanes.copy(shares[material], next[material], count);
            lengthen(shares[material], accepted[material]);
        }
    }

    /** Puts a slot back to its last good point, with a shorter step from there. */
    private void retreat(int slot) {
        for (int material = 0; material < shares.length; material++) {
            double good = accepted[material][slot];
            next[material][slot] = good + GaussNewton.RETREAT * (shares[material][slot] - good);
            shares[material][slot] = good;
        }
    }

    private void lengthen(double[] to, double[] from) {
        for (int slot = 0; slot < count; slot++) {
            length[slot] = Math.max(length[slot], Math.abs(to[slot] - from[slot]));
        }
    }

    private void retire(int step, Estimates results, double[] cost) {
        boolean hasVariances = false;
        int left = 0;
        for (int slot = 0; slot < count; slot++) {
            boolean arrived = GaussNewton.isLast(length[slot], previous[slot], LAST_STEP);
            if (!arrived && step + 1 < GaussNewton.MOST_STEPS) {
                keep(slot, left++);
                continue;
            }
            if (!hasVariances) {
                program.variances(variances, count);
                hasVariances = true;
            }
            Lanes.move(results.shares(), lanes[slot], arrived ? shares : accepted, slot);
            for (int material = 0; material < shares.length; material++) {
                results.spread()[material][lanes[slot]] = Math.sqrt(Math.abs(variances[material][slot]));
            }
            cost[lanes[slot]] = lowest[slot] * lowest[slot];
        }
        count = left;
    }

    private void keep(int slot, int to) {
        previous[to] = length[slot];
        if (to != slot) {
            lanes[to] = lanes[slot];
            lowest[to] = lowest[slot];
            targetSquare[to] = targetSquare[slot];
            Lanes.move(target, to, target, slot);
            Lanes.move(shares, to, shares, slot);
            Lanes.move(accepted, to, accepted, slot);
        }
    }
}
