package io.beltmix.unmixing.prediction.kernel;

import java.util.Arrays;

/**
 * Arithmetic in double precision on the first {@code count} lanes of some rows, where a lane belongs to a pixel.
 *
 * <p>Java's compiler vectorises a loop that has no branch and uses one index for all its arrays. These and the other
 * loops over lanes are written that way. The commonest skip the loop for a single lane, where entering it costs more
 * than its work.
 */
public final class Lanes {
    private Lanes() {}

    public static void copy(double[] to, double[] from, int count) {
        if (count == 1) {
            to[0] = from[0];
        } else {
            System.arraycopy(from, 0, to, 0, count);
        }
    }

    public static void fill(double[] to, double value, int count) {
        if (count == 1) {
            to[0] = value;
        } else {
            Arrays.fill(to, 0, count, value);
        }
    }

    public static void times(double[] product, double[] a, double[] b, int count) {
        if (count == 1) {
            product[0] = a[0] * b[0];
            return;
        }
        for (int lane = 0; lane < count; lane++) {
            product[lane] = a[lane] * b[lane];
        }
    }

    public static void invert(double[] values, int count) {
        for (int lane = 0; lane < count; lane++) {
            values[lane] = 1 / values[lane];
        }
    }

    public static void root(double[] values, int count) {
        for (int lane = 0; lane < count; lane++) {
            values[lane] = Math.sqrt(values[lane]);
        }
    }

    public static void atLeast(double[] values, double least, int count) {
        for (int lane = 0; lane < count; lane++) {
            values[lane] = Math.max(least, values[lane]);
        }
    }

    /** Makes each lane add up to 1. */
    public static void makeFractions(double[][] rows, double[] scratch, int count) {
        sum(scratch, rows, count);
        invert(scratch, count);
        for (double[] row : rows) {
            times(row, row, scratch, count);
        }
    }

    public static void addScaled(double[] sum, double factor, double[] a, int count) {
        if (count == 1) {
            sum[0] += factor * a[0];
            return;
        }
        for (int lane = 0; lane < count; lane++) {
            sum[lane] += factor * a[lane];
        }
    }

    public static void addProduct(double[] sum, double[] a, double[] b, int count) {
        for (int lane = 0; lane < count; lane++) {
            sum[lane] += a[lane] * b[lane];
        }
    }

    public static void subtractProduct(double[] sum, double[] a, double[] b, int count) {
        if (count == 1) {
            sum[0] -= a[0] * b[0];
            return;
        }
        for (int lane = 0; lane < count; lane++) {
            sum[lane] -= a[lane] * b[lane];
        }
    }

    /** In each lane, the sum of the rows. */
    public static void sum(double[] sum, double[][] rows, int count) {
        fill(sum, 0, count);
        for (double[] row : rows) {
            addScaled(sum, 1, row, count);
        }
    }

    /** In each lane, the sum of the rows, each times its weight. */
    public static void combine(double[] sum, double[] weights, double[][] rows, int count) {
        fill(sum, 0, count);
        for (int row = 0; row < weights.length; row++) {
            addScaled(sum, weights[row], rows[row], count);
        }
    }

    /** In each lane, the dot product of two vectors, whose elements are the rows. */
    public static void dot(double[] sum, double[][] a, double[][] b, int count) {
        if (count < Kernel.LEAST_LANES) {
            for (int lane = 0; lane < count; lane++) {
                double own = 0;
                for (int row = 0; row < a.length; row++) {
                    own += a[row][lane] * b[row][lane];
                }
                sum[lane] = own;
            }
            return;
        }
        fill(sum, 0, count);
        int row = 0;
        for (; row + 1 < a.length; row += 2) {
            addTwoProducts(sum, a[row], b[row], a[row + 1], b[row + 1], count);
        }
        if (row < a.length) {
            addProduct(sum, a[row], b[row], count);
        }
    }

    private static void addTwoProducts(double[] sum, double[] a, double[] b, double[] c, double[] d, int count) {
        for (int lane = 0; lane < count; lane++) {
            sum[lane] = sum[lane] + a[lane] * b[lane] + c[lane] * d[lane];
        }
    }

    /** Copies some lanes, which are given in rising order, to the first ones. */
    public static void gather(double[][] to, double[][] from, int[] lanes, int count) {
        boolean inPlace = count == 0 || lanes[count - 1] == count - 1;
        for (int row = 0; row < to.length; row++) {
            if (inPlace) {
                copy(to[row], from[row], count);
            } else {
                for (int slot = 0; slot < count; slot++) {
                    to[row][slot] = from[row][lanes[slot]];
                }
            }
        }
    }

    /** Copies one lane of each row. */
    public static void move(double[][] to, int toLane, double[][] from, int fromLane) {
        for (int row = 0; row < to.length; row++) {
            to[row][toLane] = from[row][fromLane];
        }
    }

    public static void get(double[][] rows, int lane, double[] values) {
        for (int row = 0; row < rows.length; row++) {
            values[row] = rows[row][lane];
        }
    }

    public static void set(double[][] rows, int lane, double[] values) {
        for (int row = 0; row < rows.length; row++) {
            rows[row][lane] = values[row];
        }
    }

    /** A symmetric matrix of rows, in which [a][b] and [b][a] are one and the same. */
    public static double[][][] symmetric(int size, int lanes) {
        double[][][] matrix = new double[size][size][];
        for (int a = 0; a < size; a++) {
            for (int b = 0; b <= a; b++) {
                matrix[a][b] = new double[lanes];
                matrix[b][a] = matrix[a][b];
            }
        }
        return matrix;
    }
}
