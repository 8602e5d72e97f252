package io.beltmix.unmixing.prediction.simplex;

import java.util.Arrays;

/**
 * Minimises a convex quadratic over shares on the simplex, followed by further variables between bounds.
 *
 * <p>This is the primal active-set method (Nocedal and Wright, Numerical Optimization, section 16.5). The largest
 * share, the pivot, is eliminated to keep the sum. An instance serves one thread, and allocates nothing.
 */
public final class SimplexProgram {
    private static final int NO_PIVOT = -1;

    private final int shares;
    private final int size;
    private final double[] lower;
    private final double[] upper;
    private final double[] curvature;
    private final double[] descent;
    private final boolean[] held;
    private final int[] free;
    private final double[] factors;
    private final double[] inverseDiagonal;
    private final double[] reduced;
    private final double[] step;
    private int freeCount;
    private int pivot;

    public SimplexProgram(int shares) {
        this(shares, new double[0], new double[0]);
    }

    /** With no shares, this is a quadratic program in a box. */
    public SimplexProgram(int shares, double[] lowerOfRest, double[] upperOfRest) {
        this.shares = shares;
        size = shares + lowerOfRest.length;
        lower = new double[size];
        upper = new double[size];
        Arrays.fill(upper, Double.POSITIVE_INFINITY);
        System.arraycopy(lowerOfRest, 0, lower, shares, lowerOfRest.length);
        System.arraycopy(upperOfRest, 0, upper, shares, upperOfRest.length);
        curvature = new double[size * size];
        descent = new double[size];
        held = new boolean[size];
        free = new int[size];
        factors = new double[size * size];
        inverseDiagonal = new double[size];
        reduced = new double[size];
        step = new double[size];
    }

    /** The symmetric matrix H, row by row, for the caller to fill. */
    public double[] curvature() {
        return curvature;
    }

    /** The vector g, for the caller to fill before each {@link #solve}. */
    public double[] descent() {
        return descent;
    }

    /** Moves the feasible point {@code x} by the feasible d that minimises d'Hd/2 - g'd. */
    public void solve(double[] x) {
        for (int i = 0; i < size; i++) {
            held[i] = x[i] <= lower[i] || x[i] >= upper[i];
        }
        for (int round = 0; round < 4 * size; round++) {
            factor(x);
            findStep();
            if (takeStep(x) && (holdsNone() || !release(x))) {
                return;
            }
        }
    }

    private boolean holdsNone() {
        return freeCount + (pivot == NO_PIVOT ? 0 : 1) == size;
    }

    /** Factors H on the free variables as L D L'. */
    private void factor(double[] x) {
        pivot = shares == 0 ? NO_PIVOT : 0;
        for (int share = 1; share < shares; share++) {
            pivot = x[share] > x[pivot] ? share : pivot;
        }
        freeCount = 0;
        double trace = 0;
        for (int i = 0; i < size; i++) {
            trace += curvature[i * size + i];
            if (!held[i] && i != pivot) {
                free[freeCount++] = i;
            }
        }
        double least = 1e-13 * trace + 1e-100;
        for (int a = 0; a < freeCount; a++) {
            for (int b = 0; b <= a; b++) {
                double sum = reducedCurvature(free[a], free[b]);
                for (int c = 0; c < b; c++) {
                    sum -= step[c] * factors[b * size + c];
                }
                if (b < a) {
                    step[b] = sum;
                    factors[a * size + b] = sum * inverseDiagonal[b];
                } else {
                    inverseDiagonal[a] = 1 / (sum > least ? sum : least);
                }
            }
        }
    }

    /** The caller keeps {@code j <= i}, so {@code j} is a share whenever {@code i} is. */
    private double reducedCurvature(int i, int j) {
        double value = curvature[i * size + j];
        if (j < shares) {
            value -= curvature[i * size + pivot];
        }
        if (i < shares) {
            value += curvature[pivot * size + pivot] - curvature[pivot * size + j];
        }
        return value;
    }

    private double reducedDescent(int i) {
        return i < shares ? descent[i] - descent[pivot] : descent[i];
    }

    private void substituteForward() {
        for (int a = 1; a < freeCount; a++) {
            for (int b = 0; b < a; b++) {
                reduced[a] -= factors[a * size + b] * reduced[b];
            }
        }
    }

    private void findStep() {
        for (int a = 0; a < freeCount; a++) {
            reduced[a] = reducedDescent(free[a]);
        }
        substituteForward();
        Arrays.fill(step, 0);
        for (int a = freeCount - 1; a >= 0; a--) {
            double value = reduced[a] * inverseDiagonal[a];
            for (int b = a + 1; b < freeCount; b++) {
                value -= factors[b * size + a] * step[free[b]];
            }
            step[free[a]] = value;
            if (free[a] < shares) {
                step[pivot] -= value;
            }
        }
    }

    /** Goes along the step as far as the bounds allow, and tells whether that was all the way. */
    private boolean takeStep(double[] x) {
        double length = 1;
        int blocked = -1;
        for (int i = 0; i < size; i++) {
            double room = (step[i] < 0 ? lower[i] : upper[i]) - x[i];
            if (Math.abs(length * step[i]) > Math.abs(room)) {
                length = room / step[i];
                blocked = i;
            }
        }
        for (int i = 0; i < size; i++) {
            double move = length * step[i];
            x[i] = x[i] + move < lower[i] ? lower[i] : x[i] + move;
        }
        if (blocked < 0 && holdsNone()) {
            return true;
        }
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < size; j++) {
                descent[j] -= curvature[i * size + j] * length * step[i];
            }
        }
        if (blocked >= 0) {
            x[blocked] = step[blocked] < 0 ? lower[blocked] : upper[blocked];
            held[blocked] = true;
        }
        return blocked < 0;
    }

    /** Frees the held variable that pulls hardest away from its bound, and tells whether there was one. */
    private boolean release(double[] x) {
        int best = -1;
        double strongest = 0;
        for (int i = 0; i < size; i++) {
            double pull = held[i] ? (x[i] <= lower[i] ? reducedDescent(i) : -reducedDescent(i)) : 0;
            if (pull > strongest && pull > 1e-14 * curvature[i * size + i]) {
                strongest = pull;
                best = i;
            }
        }
        if (best >= 0) {
            held[best] = false;
        }
        return best >= 0;
    }
}
