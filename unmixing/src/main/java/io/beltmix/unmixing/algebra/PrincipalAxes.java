package io.beltmix.unmixing.algebra;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.apache.commons.math3.linear.SingularValueDecomposition;

/**
 * The leading principal axes of some vectors, about the origin.
 *
 * @param axes orthonormal rows, the strongest first
 * @param sizes the root mean square of the vectors along each axis
 */
public record PrincipalAxes(double[][] axes, double[] sizes) {
    private static final int SPARE_AXES = 8;
    private static final int PASSES = 2;
    private static final double NEGLIGIBLE = 1e-9;

    /** At most {@code most} axes. The time grows in proportion to the count and the length of the vectors. */
    public static PrincipalAxes of(double[][] vectors, int most) {
        double[][] span = span(vectors, most + SPARE_AXES);
        SingularValueDecomposition svd = new SingularValueDecomposition(Matrices.wrap(Matrices.dots(vectors, span)));
        double[] values = svd.getSingularValues();
        int count = (int) Math.max(
                1,
                Arrays.stream(values)
                        .limit(most)
                        .filter(value -> value > NEGLIGIBLE * values[0])
                        .count());
        double[][] axes = Matrices.multiply(Arrays.copyOf(svd.getVT().getData(), count), span);
        // The sign of an axis is arbitrary, so fix it: the order of the vectors must not show in a result.
        double[] reference = Vectors.of(axes[0].length, i -> Math.sqrt(i + 1.0));
        return new PrincipalAxes(
                Matrices.map(axes, axis -> Vectors.dot(axis, reference) < 0 ? Vectors.scaled(axis, -1) : axis),
                Vectors.of(count, axis -> values[axis] / Math.sqrt(vectors.length)));
    }

    /** Randomised subspace iteration: Halko, Martinsson and Tropp, SIAM Review 53(2), 2011. */
    private static double[][] span(double[][] vectors, int size) {
        int length = vectors[0].length;
        if (length <= size) {
            return Matrices.identity(length);
        }
        if (vectors.length <= size) {
            return orthonormal(vectors);
        }
        Random random = new Random(1);
        double[][] span = Matrices.of(size, row -> Vectors.of(length, i -> random.nextGaussian()));
        double[][] transposed = Matrices.transpose(vectors);
        for (int pass = 0; pass < PASSES; pass++) {
            span = orthonormal(Matrices.multiply(orthonormal(Matrices.multiply(span, transposed)), vectors));
        }
        return span;
    }

    /** Orthonormal rows with the same span, by Gram-Schmidt done twice. There is always at least one. */
    public static double[][] orthonormal(double[][] rows) {
        List<double[]> basis = new ArrayList<>();
        for (double[] row : rows) {
            double[] rest = Vectors.unit(row);
            for (int pass = 0; pass < 2; pass++) {
                basis.forEach(axis -> Vectors.addScaled(rest, -Vectors.dot(rest, axis), axis));
            }
            if (Vectors.norm(rest) > NEGLIGIBLE) {
                basis.add(Vectors.unit(rest));
            }
        }
        return basis.isEmpty() ? new double[][] {Vectors.corner(rows[0].length, 0)} : basis.toArray(double[][]::new);
    }
}
