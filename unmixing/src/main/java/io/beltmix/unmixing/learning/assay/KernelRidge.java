package io.beltmix.unmixing.learning.assay;

import io.beltmix.unmixing.algebra.Matrices;
import io.beltmix.unmixing.algebra.Vectors;
import io.beltmix.unmixing.prediction.assay.Curve;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.ArrayRealVector;

/**
 * Kernel ridge regression with a free constant, on the kernel of a {@link Curve}. One factorisation serves any target,
 * and gives the error of leaving out each group: Rasmussen and Williams, "Gaussian Processes for Machine Learning",
 * Eq. 5.12, with blocks in place of single rows.
 */
final class KernelRidge {
    private final double[][] factor;
    private final double[] constant;

    /** The squares are the points' squared distances from each other. */
    KernelRidge(double[][] points, double[][] squares, double bend, double ridge) {
        factor = Matrices.inverseFactor(Matrices.cholesky(anchored(points, points, squares, bend), ridge));
        double[] ones = solve(Vectors.of(points.length, row -> 1));
        constant = Vectors.scaled(ones, 1 / Math.sqrt(Vectors.sum(ones)));
    }

    /**
     * The curve through some rows, centred on the landmarks. Where the rows are all among them it is exact; otherwise
     * it is the least squares fit of the landmarks' kernels to all rows, whose cost grows only in proportion to the
     * rows.
     */
    static Curve fit(double[][] all, int[] rows, int[] landmarkRows, double[] targets, double bend, double ridge) {
        double[][] points = Matrices.pick(all, rows);
        double[][] landmarks = Matrices.pick(all, landmarkRows);
        double mean = Vectors.mean(targets);
        double[][] centred = Matrices.of(rows.length, row -> new double[] {targets[row] - mean});
        if (bend == 0) {
            // The anchored kernel is then twice the dot product.
            double[] slopes = Matrices.column(Matrices.regress(Matrices.centred(points), centred, ridge / 2), 0);
            return new Curve(mean - Vectors.dot(slopes, Matrices.mean(points)), slopes, 0, new double[0]);
        }
        double[] coefficients = new double[landmarks.length];
        if (landmarks.length == all.length) {
            double[] own = new KernelRidge(points, Matrices.squaredDistances(points, points), bend, ridge)
                    .coefficients(targets);
            IntStream.range(0, rows.length).forEach(i -> coefficients[rows[i]] = own[i]);
        } else {
            Vectors.addScaled(coefficients, 1, onLandmarks(points, landmarks, centred, bend, ridge));
        }
        Curve curve = Curve.through(landmarks, coefficients, bend);
        return curve.plus(mean - Vectors.mean(Vectors.of(rows.length, row -> curve.at(points[row], landmarks))));
    }

    private static double[] onLandmarks(
            double[][] points, double[][] landmarks, double[][] centred, double bend, double ridge) {
        double[][] inputs = anchored(points, landmarks, Matrices.squaredDistances(points, landmarks), bend);
        double[] mean = Matrices.mean(inputs);
        Arrays.stream(inputs).forEach(row -> Vectors.addScaled(row, -1, mean));
        double[][] normal = Matrices.gram(inputs);
        double[][] prior = anchored(landmarks, landmarks, Matrices.squaredDistances(landmarks, landmarks), bend);
        IntStream.range(0, normal.length).forEach(i -> Vectors.addScaled(normal[i], ridge, prior[i]));
        return Matrices.cholesky(normal, 0)
                .getSolver()
                .solve(new ArrayRealVector(Matrices.combine(Matrices.column(centred, 0), inputs)))
                .toArray();
    }

    /** The kernel of the curves that are 0 at the origin, which is positive semi-definite. */
    private static double[][] anchored(double[][] a, double[][] b, double[][] squares, double bend) {
        double[] ofB = Vectors.of(b.length, j -> Curve.kernel(Vectors.dot(b[j], b[j]), bend));
        return Matrices.of(a.length, i -> {
            double ofA = Curve.kernel(Vectors.dot(a[i], a[i]), bend);
            double[] own = squares[i];
            double[] row = new double[b.length];
            for (int j = 0; j < row.length; j++) {
                row[j] = Curve.kernel(own[j], bend) - ofA - ofB[j];
            }
            return row;
        });
    }

    /** One for each point. They add up to 0. */
    double[] coefficients(double[] targets) {
        double[] coefficients = solve(targets);
        Vectors.addScaled(coefficients, -Vectors.dot(constant, targets), constant);
        return coefficients;
    }

    /** For each row of coefficients, how far each target lies above what the other groups predict of it. */
    double[][] heldOutResiduals(double[][] coefficients, List<int[]> groups) {
        double[][] residuals = new double[coefficients.length][factor.length];
        double[] diagonal = Vectors.scaled(Vectors.times(constant, constant), -1);
        for (double[] row : factor) {
            for (int i = 0; i < row.length; i++) {
                diagonal[i] += row[i] * row[i];
            }
        }
        for (int[] group : groups) {
            double[][] own = Matrices.of(group.length, i -> Matrices.column(coefficients, group[i]));
            double[][] solved = group.length == 1
                    ? Matrices.scaled(own, 1 / diagonal[group[0]])
                    : Matrices.solve(Matrices.cholesky(block(group), 0), own);
            for (int i = 0; i < group.length; i++) {
                for (int target = 0; target < residuals.length; target++) {
                    residuals[target][group[i]] = solved[i][target];
                }
            }
        }
        return residuals;
    }

    /** A group's block of the matrix that takes targets to coefficients. */
    private double[][] block(int[] group) {
        double[][] block = Matrices.gram(Matrices.map(
                Arrays.copyOfRange(factor, group[0], factor.length),
                row -> Vectors.of(group.length, i -> group[i] < row.length ? row[group[i]] : 0)));
        double[] own = Vectors.pick(constant, group);
        IntStream.range(0, group.length).forEach(i -> Vectors.addScaled(block[i], -own[i], own));
        return block;
    }

    private double[] solve(double[] right) {
        double[] solution = new double[right.length];
        for (double[] row : factor) {
            Vectors.addScaled(solution, Vectors.dot(row, right), row);
        }
        return solution;
    }
}
