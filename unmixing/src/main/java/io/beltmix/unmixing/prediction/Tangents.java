package io.beltmix.unmixing.prediction;

import io.beltmix.unmixing.algebra.Matrices;
import io.beltmix.unmixing.prediction.kernel.PackedMatrix;
import io.beltmix.unmixing.prediction.simplex.Lattice;
import io.beltmix.unmixing.prediction.simplex.Surface;

/**
 * Evaluates a surface and its derivatives together, on one thread.
 *
 * <p>The last but one level of de Casteljau's algorithm leaves one point G for each material. The surface is their
 * mean, weighted by the shares, and its derivative by a share is the order times that material's G. All of them come
 * from one weighted sum over a table.
 */
final class Tangents {
    private final int materials;
    private final int degree;
    private final PackedMatrix table;
    private final float[] points;

    // Monomials of all but the last material, by rising degree: each is an earlier one times one share.
    private final int[] earlier;
    private final int[] factor;
    private final int[] endOfDegree;
    private final float[] shares;
    private final float[] monomials;

    Tangents(Surface surface) {
        Lattice full = surface.lattice();
        materials = full.materials();
        degree = full.order() - 1;
        Lattice lower = new Lattice(materials, degree);
        table = new PackedMatrix(Matrices.of(lower.size(), point -> row(surface, lower, point)));
        points = table.newSum();
        shares = new float[materials];
        monomials = new float[lower.size()];
        earlier = new int[lower.size()];
        factor = new int[lower.size()];
        endOfDegree = new int[degree + 1];
        endOfDegree[0] = 1;
        for (int point = 1; point < lower.size(); point++) {
            int[] counts = lower.counts(point);
            endOfDegree[degree - counts[materials - 1]] = point + 1;
            while (counts[factor[point]] == 0) {
                factor[point]++;
            }
            counts[factor[point]]--;
            counts[materials - 1]++;
            earlier[point] = lower.indexOf(counts);
        }
    }

    private static double[] row(Surface surface, Lattice lower, int point) {
        int dimensions = surface.net()[0].length;
        double[] row = new double[lower.materials() * dimensions];
        for (int material = 0; material < lower.materials(); material++) {
            int[] counts = lower.counts(point);
            counts[material]++;
            double[] control = surface.net()[surface.lattice().indexOf(counts)];
            for (int i = 0; i < dimensions; i++) {
                row[material * dimensions + i] = lower.multinomial(point) * control[i];
            }
        }
        return row;
    }

    /** The points G one after another, in an array that the next call overwrites. */
    float[] at(double[] composition) {
        for (int material = 0; material < materials; material++) {
            // Powers of a trace share would be subnormal, and a hundred times as slow.
            shares[material] = composition[material] < 1e-7 ? 0 : (float) composition[material];
        }
        monomials[0] = 1;
        for (int point = 1; point < monomials.length; point++) {
            monomials[point] = monomials[earlier[point]] * shares[factor[point]];
        }
        float power = 1;
        for (int own = degree - 1; own >= 0; own--) {
            power *= shares[materials - 1];
            for (int point = own == 0 ? 0 : endOfDegree[own - 1]; point < endOfDegree[own]; point++) {
                monomials[point] *= power;
            }
        }
        table.combine(monomials, points);
        return points;
    }
}
