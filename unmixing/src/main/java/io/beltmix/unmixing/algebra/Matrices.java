package io.beltmix.unmixing.algebra;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.RealMatrix;

/** Arithmetic on matrices. No method changes its arguments. */
public final class Matrices {
    private Matrices() {}

    public static double[][] of(int rows, IntFunction<double[]> row) {
        double[][] matrix = new double[rows][];
        Arrays.setAll(matrix, row);
        return matrix;
    }

    public static <T> double[][] of(List<T> items, Function<T, double[]> row) {
        return items.stream().map(row).toArray(double[][]::new);
    }

    public static double[][] identity(int size) {
        return of(size, row -> Vectors.corner(size, row));
    }

    public static double[][] map(double[][] matrix, UnaryOperator<double[]> eachRow) {
        return of(matrix.length, row -> eachRow.apply(matrix[row]));
    }

    public static double[][] pick(double[][] matrix, int[] rows) {
        return of(rows.length, row -> matrix[rows[row]]);
    }

    public static double[][] stack(double[][] top, double[][] bottom) {
        return Stream.concat(Arrays.stream(top), Arrays.stream(bottom)).toArray(double[][]::new);
    }

    public static double[][] minus(double[][] a, double[][] b) {
        return of(a.length, row -> Vectors.minus(a[row], b[row]));
    }

    public static double[][] scaled(double[][] matrix, double factor) {
        return map(matrix, row -> Vectors.scaled(row, factor));
    }

    public static double[] column(double[][] matrix, int column) {
        return Vectors.of(matrix.length, row -> matrix[row][column]);
    }

    public static double[][] transpose(double[][] matrix) {
        return of(matrix[0].length, column -> column(matrix, column));
    }

    /** The mean of the rows. */
    public static double[] mean(double[][] matrix) {
        return combine(Vectors.of(matrix.length, row -> 1.0 / matrix.length), matrix);
    }

    /** Each row minus the mean of all. */
    public static double[][] centred(double[][] matrix) {
        double[] mean = mean(matrix);
        return map(matrix, row -> Vectors.minus(row, mean));
    }

    /** The root mean square of all elements. */
    public static double rms(double[][] matrix) {
        return Vectors.rms(Vectors.of(matrix.length, row -> Vectors.rms(matrix[row])));
    }

    public static double[] rmsOfColumns(double[][] matrix) {
        return Vectors.of(matrix[0].length, column -> Vectors.rms(column(matrix, column)));
    }

    /** The weighted sum of the rows. */
    public static double[] combine(double[] weights, double[][] rows) {
        double[] sum = new double[rows[0].length];
        for (int row = 0; row < weights.length; row++) {
            if (weights[row] != 0) {
                Vectors.addScaled(sum, weights[row], rows[row]);
            }
        }
        return sum;
    }

    /** The product with a column vector. */
    public static double[] apply(double[][] matrix, double[] vector) {
        return Vectors.of(matrix.length, row -> Vectors.dot(matrix[row], vector));
    }

    /** The product, in a loop order that the compiler vectorises: several times as fast as that of Commons Math. */
    public static double[][] multiply(double[][] a, double[][] b) {
        return map(a, row -> combine(row, b));
    }

    /** The dot product of each row of {@code a} with each row of {@code b}. */
    public static double[][] dots(double[][] a, double[][] b) {
        return multiply(a, transpose(b));
    }

    /** The transpose of {@code a}, times {@code b}. */
    public static double[][] cross(double[][] a, double[][] b) {
        return multiply(transpose(a), b);
    }

    /** The same as {@code cross(rows, rows)}, in a fraction of the time: half the sums, and four rows in each pass. */
    public static double[][] gram(double[][] rows) {
        int size = rows[0].length;
        double[][] padded = stack(rows, new double[Math.floorMod(-rows.length, 4)][size]);
        double[][] sums = new double[size][size];
        for (int row = 0; row < padded.length; row += 4) {
            for (int i = 0; i < size; i++) {
                addFour(sums[i], i, padded[row], padded[row + 1], padded[row + 2], padded[row + 3]);
            }
        }
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < i; j++) {
                sums[j][i] = sums[i][j];
            }
        }
        return sums;
    }

    private static void addFour(double[] sum, int last, double[] a, double[] b, double[] c, double[] d) {
        double ofA = a[last];
        double ofB = b[last];
        double ofC = c[last];
        double ofD = d[last];
        for (int j = 0; j < last + 1; j++) {
            sum[j] += ofA * a[j] + ofB * b[j] + ofC * c[j] + ofD * d[j];
        }
    }

    /** The squared distance of each row of {@code a} from each row of {@code b}. */
    public static double[][] squaredDistances(double[][] a, double[][] b) {
        double[] lengths = Vectors.of(b.length, j -> Vectors.dot(b[j], b[j]));
        double[][] squares = dots(a, b);
        for (int i = 0; i < a.length; i++) {
            double own = Vectors.dot(a[i], a[i]);
            for (int j = 0; j < b.length; j++) {
                squares[i][j] = own + lengths[j] - 2 * squares[i][j];
            }
        }
        return squares;
    }

    /**
     * The inverse of a Cholesky factor L. Each row ends at the diagonal, which saves five sixths of a solver's work.
     */
    public static double[][] inverseFactor(CholeskyDecomposition factors) {
        double[][] upper = factors.getLT().getData();
        double[][] inverse = new double[upper.length][];
        for (int i = 0; i < upper.length; i++) {
            inverse[i] = new double[i + 1];
            inverse[i][i] = 1 / upper[i][i];
            for (int j = 0; j < i; j++) {
                Vectors.addScaled(inverse[i], -upper[j][i] * inverse[i][i], inverse[j]);
            }
        }
        return inverse;
    }

    public static double trace(double[][] square) {
        return Vectors.sum(Vectors.of(square.length, i -> square[i][i]));
    }

    /** Factors a positive semi-definite matrix plus a ridge. A trace of further ridge lets singular ones through. */
    public static CholeskyDecomposition cholesky(double[][] square, double ridge) {
        double[][] regular = map(square, double[]::clone);
        double least = 1e-13 * trace(square) + Double.MIN_NORMAL;
        for (int i = 0; i < square.length; i++) {
            regular[i][i] += ridge + least;
        }
        return new CholeskyDecomposition(wrap(regular), Double.POSITIVE_INFINITY, 0);
    }

    public static double[][] solve(CholeskyDecomposition factors, double[][] right) {
        return factors.getSolver().solve(wrap(right)).getData();
    }

    /** The {@code x} that minimises |inputs x - targets|² + ridge |x|². */
    public static double[][] regress(double[][] inputs, double[][] targets, double ridge) {
        return solve(cholesky(cross(inputs, inputs), ridge), cross(inputs, targets));
    }

    public static RealMatrix wrap(double[][] matrix) {
        return new Array2DRowRealMatrix(matrix, false);
    }
}
