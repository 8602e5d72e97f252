package io.beltmix.unmixing.prediction.simplex;

import io.beltmix.unmixing.algebra.Matrices;
import io.beltmix.unmixing.algebra.Vectors;
import io.beltmix.unmixing.prediction.kernel.Lanes;

/**
 * In each lane, solves H y = b + m for the y with a given sum, where the multiplier m is the same in every row (the
 * Schur complement method of Nocedal and Wright, section 16.2). H must be positive definite.
 */
final class LaneSystem {
    final double[][][] matrix;
    final double[][] right;
    /** 1 for an unknown that is free, and 0 for one that is held at 0. */
    final double[][] free;

    final double[][] solution;
    final double[] multiplier;

    private final int size;
    // H = L D L' on the free unknowns. A held one has 0 for the inverse of its D.
    private final double[][][] lower;
    private final double[][] inverseDiagonal;
    private final double[][] unscaled;
    private final double[][] ofOnes;
    private final double[] inverseSumOfOnes;

    LaneSystem(int size, int lanes) {
        this.size = size;
        matrix = Lanes.symmetric(size, lanes);
        lower = Lanes.symmetric(size, lanes);
        right = new double[size][lanes];
        free = Matrices.of(size, row -> Vectors.of(lanes, lane -> 1));
        solution = new double[size][lanes];
        inverseDiagonal = new double[size][lanes];
        unscaled = new double[size][lanes];
        ofOnes = new double[size][lanes];
        multiplier = new double[lanes];
        inverseSumOfOnes = new double[lanes];
    }

    void solve(double total, int count) {
        factor(count);
        for (int a = 0; a < size; a++) {
            Lanes.fill(ofOnes[a], 1, count);
            Lanes.copy(solution[a], right[a], count);
        }
        substitute(ofOnes, count);
        substitute(solution, count);
        Lanes.sum(inverseSumOfOnes, ofOnes, count);
        Lanes.invert(inverseSumOfOnes, count);
        Lanes.sum(multiplier, solution, count);
        for (int lane = 0; lane < count; lane++) {
            multiplier[lane] = (total - multiplier[lane]) * inverseSumOfOnes[lane];
        }
        for (int a = 0; a < size; a++) {
            Lanes.addProduct(solution[a], multiplier, ofOnes[a], count);
        }
    }

    /**
     * After {@link #solve}: the variance of each unknown, if H is the inverse of their covariance before the sum is
     * fixed.
     */
    void variances(double[][] variances, int count) {
        for (int a = 0; a < size; a++) {
            // From row a on, this is a column of the inverse of L.
            for (int b = a; b < size; b++) {
                Lanes.fill(unscaled[b], b == a ? 1 : 0, count);
                for (int c = a; c < b; c++) {
                    Lanes.subtractProduct(unscaled[b], lower[b][c], unscaled[c], count);
                }
            }
            Lanes.fill(variances[a], 0, count);
            addSquare(variances[a], -1, ofOnes[a], inverseSumOfOnes, count);
            for (int b = a; b < size; b++) {
                addSquare(variances[a], 1, unscaled[b], inverseDiagonal[b], count);
            }
        }
    }

    private static void addSquare(double[] sum, double sign, double[] value, double[] weight, int count) {
        for (int lane = 0; lane < count; lane++) {
            sum[lane] += sign * value[lane] * value[lane] * weight[lane];
        }
    }

    private void factor(int count) {
        for (int a = 0; a < size; a++) {
            for (int b = 0; b <= a; b++) {
                Lanes.copy(unscaled[b], matrix[a][b], count);
                for (int c = 0; c < b; c++) {
                    Lanes.subtractProduct(unscaled[b], unscaled[c], lower[b][c], count);
                }
                if (b < a) {
                    Lanes.times(lower[a][b], unscaled[b], inverseDiagonal[b], count);
                }
            }
            divide(inverseDiagonal[a], free[a], unscaled[a], count);
        }
    }

    private static void divide(double[] quotient, double[] a, double[] b, int count) {
        for (int lane = 0; lane < count; lane++) {
            quotient[lane] = a[lane] / b[lane];
        }
    }

    private void substitute(double[][] y, int count) {
        for (int a = 1; a < size; a++) {
            for (int b = 0; b < a; b++) {
                Lanes.subtractProduct(y[a], lower[a][b], y[b], count);
            }
        }
        for (int a = size - 1; a >= 0; a--) {
            Lanes.times(y[a], y[a], inverseDiagonal[a], count);
            for (int b = a + 1; b < size; b++) {
                Lanes.subtractProduct(y[a], lower[b][a], y[b], count);
            }
        }
    }
}
