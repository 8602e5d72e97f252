package io.beltmix.unmixing.methods.bezier;

import io.beltmix.unmixing.algebra.Matrices;
import io.beltmix.unmixing.algebra.PrincipalAxes;
import io.beltmix.unmixing.algebra.Vectors;
import io.beltmix.unmixing.prediction.kernel.AffineMap;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.SingularValueDecomposition;

/**
 * The affine map that takes one sensor's pure materials and their incenter to another's (Eq. 12 to 15).
 *
 * @param map from a spectrum of the new sensor to coordinates on {@code labAxes}
 * @param labAxes the principal axes of the training sensor's pure materials
 */
record IncenterTransfer(AffineMap map, double[][] labAxes) {
    static IncenterTransfer between(double[][] sensorPure, double[][] labPure) {
        double[][] sensorAxes = PrincipalAxes.of(sensorPure, sensorPure.length).axes();
        double[][] labAxes = PrincipalAxes.of(labPure, labPure.length).axes();
        double[][] from =
                Matrices.map(withIncenter(Matrices.dots(sensorPure, sensorAxes)), point -> Vectors.append(point, 1));
        double[][] to = withIncenter(Matrices.dots(labPure, labAxes));

        // An incenter lies in its simplex's affine hull, so Eq. 15 lacks one rank. This is its minimum-norm solution.
        SingularValueDecomposition svd = new SingularValueDecomposition(Matrices.wrap(from));
        double[] values = svd.getSingularValues();
        double[][] projected = Matrices.multiply(svd.getUT().getData(), to);
        double[][] solution = Matrices.multiply(
                svd.getV().getData(),
                Matrices.of(
                        values.length,
                        i -> Vectors.scaled(
                                projected[i],
                                i < sensorPure.length && values[i] > 1e-9 * values[0] ? 1 / values[i] : 0)));

        double[][] matrix = Matrices.cross(Arrays.copyOf(solution, sensorAxes.length), sensorAxes);
        return new IncenterTransfer(AffineMap.of(matrix, solution[sensorAxes.length]), labAxes);
    }

    private static double[][] withIncenter(double[][] corners) {
        return Matrices.stack(corners, new double[][] {Matrices.combine(incenterShares(corners), corners)});
    }

    /** Eq. 14. The volumes come from Gram determinants, which equal Cayley and Menger's up to a common factor. */
    static double[] incenterShares(double[][] corners) {
        return Vectors.fractions(Vectors.of(corners.length, left -> {
            double[][] facet = Matrices.pick(
                    corners,
                    IntStream.range(0, corners.length).filter(i -> i != left).toArray());
            if (facet.length == 1) {
                return 1;
            }
            double[][] edges = Matrices.of(facet.length - 1, i -> Vectors.minus(facet[i + 1], facet[0]));
            double determinant = new LUDecomposition(Matrices.wrap(Matrices.dots(edges, edges)), 0).getDeterminant();
            return determinant > 0 ? Math.sqrt(determinant) : Double.MIN_NORMAL;
        }));
    }
}
