package io.beltmix.unmixing.prediction.simplex;

import io.beltmix.unmixing.prediction.kernel.Lanes;
import java.util.Arrays;

/**
 * The problem of {@link SimplexProgram}, on shares alone, for many pixels at once. It serves one thread.
 *
 * <p>All lanes are first solved with no bounds. Those that leave the simplex are gathered, and then hold every negative
 * share at 0 and free every one that pulls away, until nothing changes. That can go round in a circle, so a lane that
 * has not settled in time is left to {@link SimplexProgram}.
 */
public final class LaneProgram {
    /** This part of the trace keeps H positive in spite of rounding. It only shortens a step, and moves no minimum. */
    private static final double RIDGE = 1e-13;

    private final int size;
    private final LaneSystem open;
    private final LaneSystem bounded;
    private final SimplexProgram careful;
    private final double[] trace;
    private final double[] pull;
    private final double[] point;
    private final int[] gathered;
    private final boolean[] unsettled;

    public LaneProgram(int shares, int lanes) {
        size = shares;
        open = new LaneSystem(shares, lanes);
        bounded = new LaneSystem(shares, lanes);
        careful = new SimplexProgram(shares);
        trace = new double[lanes];
        pull = new double[lanes];
        point = new double[shares];
        gathered = new int[lanes];
        unsettled = new boolean[lanes];
    }

    /** The symmetric matrix H, for the caller to fill before each {@link #solve}. */
    public double[][][] curvature() {
        return open.matrix;
    }

    /** The vector g, likewise. */
    public double[][] descent() {
        return open.right;
    }

    /** From the feasible points {@code x}, finds the feasible x + d that minimise d'Hd/2 - g'd. */
    public void solve(double[][] x, double[][] minimum, int count) {
        makeDefinite(count);
        open.solve(0, count);
        for (int a = 0; a < size; a++) {
            Lanes.copy(minimum[a], x[a], count);
            Lanes.addScaled(minimum[a], 1, open.solution[a], count);
        }
        int outside = 0;
        for (int lane = 0; lane < count; lane++) {
            boolean inside = true;
            for (int a = 0; a < size; a++) {
                inside &= minimum[a][lane] >= 0;
            }
            if (!inside) {
                gather(lane, outside++, x, minimum);
            }
        }
        if (outside > 0) {
            keepToBounds(x, minimum, outside);
        }
    }

    /** After {@link #solve}: the variance of each share under unit noise, with no regard to bounds. */
    public void variances(double[][] variances, int count) {
        open.variances(variances, count);
    }

    /**
     * H may be flat along a change of the sum. Adding one number to all of it mends that, and alters no allowed step.
     */
    private void makeDefinite(int count) {
        Lanes.fill(trace, Double.MIN_NORMAL / RIDGE, count);
        for (int a = 0; a < size; a++) {
            Lanes.addScaled(trace, 1, open.matrix[a][a], count);
        }
        for (int a = 0; a < size; a++) {
            for (int b = 0; b <= a; b++) {
                Lanes.addScaled(open.matrix[a][b], 1.0 / size + (a == b ? RIDGE : 0), trace, count);
            }
        }
    }

    private void gather(int lane, int slot, double[][] x, double[][] minimum) {
        gathered[slot] = lane;
        for (int a = 0; a < size; a++) {
            double right = open.right[a][lane];
            for (int b = 0; b < size; b++) {
                double curvature = open.matrix[a][b][lane];
                bounded.matrix[a][b][slot] = curvature;
                right += curvature * x[b][lane];
            }
            bounded.right[a][slot] = right;
            bounded.free[a][slot] = minimum[a][lane] > 0 ? 1 : 0;
        }
    }

    /** A lane that has settled gets the same answer in each further round, so its neighbours do not matter. */
    private void keepToBounds(double[][] x, double[][] minimum, int count) {
        boolean changed = true;
        for (int round = 0; changed && round < size; round++) {
            bounded.solve(1, count);
            changed = exchange(count);
        }
        for (int slot = 0; slot < count; slot++) {
            if (unsettled[slot]) {
                solveCarefully(gathered[slot], x, minimum);
            } else {
                Lanes.move(minimum, gathered[slot], bounded.solution, slot);
            }
        }
    }

    private boolean exchange(int count) {
        Arrays.fill(unsettled, 0, count, false);
        boolean changed = false;
        for (int a = 0; a < size; a++) {
            Lanes.dot(pull, bounded.matrix[a], bounded.solution, count);
            for (int slot = 0; slot < count; slot++) {
                boolean wrong = bounded.free[a][slot] > 0
                        ? !(bounded.solution[a][slot] >= 0)
                        : !(bounded.right[a][slot] + bounded.multiplier[slot] - pull[slot]
                                <= RIDGE * bounded.matrix[a][a][slot]);
                if (wrong) {
                    bounded.free[a][slot] = 1 - bounded.free[a][slot];
                    unsettled[slot] = true;
                    changed = true;
                }
            }
        }
        return changed;
    }

    private void solveCarefully(int lane, double[][] x, double[][] minimum) {
        for (int a = 0; a < size; a++) {
            for (int b = 0; b < size; b++) {
                careful.curvature()[a * size + b] = open.matrix[a][b][lane];
            }
        }
        Lanes.get(open.right, lane, careful.descent());
        Lanes.get(x, lane, point);
        careful.solve(point);
        Lanes.set(minimum, lane, point);
    }
}
