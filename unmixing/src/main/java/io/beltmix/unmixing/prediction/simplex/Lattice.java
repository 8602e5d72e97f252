package io.beltmix.unmixing.prediction.simplex;

import io.beltmix.unmixing.algebra.Matrices;
import io.beltmix.unmixing.algebra.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.util.CombinatoricsUtils;

/**
 * The compositions i/n of an order n, which index the control points of a Bézier surface.
 *
 * <p>The points are sorted by the last material's count, falling, then by the one before it, and so on. Stored
 * surfaces rely on this order.
 */
public final class Lattice {
    public static final int MAX_ORDER = 10;
    public static final int MAX_POINTS = 2_002;

    private final int materials;
    private final int order;
    private final int[][] points;
    private final double[] multinomials;

    public Lattice(int materials, int order) {
        this.materials = materials;
        this.order = order;
        List<int[]> found = new ArrayList<>();
        enumerate(new int[materials], materials - 1, order, found);
        points = found.toArray(int[][]::new);
        multinomials = Vectors.of(
                points.length,
                point -> Arrays.stream(points[point])
                        .mapToDouble(CombinatoricsUtils::factorialDouble)
                        .reduce(
                                CombinatoricsUtils.factorialDouble(order),
                                (quotient, factorial) -> quotient / factorial));
    }

    public static int size(int materials, int order) {
        return (int) CombinatoricsUtils.binomialCoefficient(order + materials - 1, materials - 1);
    }

    /** The highest order, up to {@code mostOrder}, whose lattice has no more than {@code mostPoints}; at least 1. */
    public static int highestOrder(int materials, int mostOrder, int mostPoints) {
        int order = mostOrder;
        while (order > 1 && size(materials, order) > mostPoints) {
            order--;
        }
        return order;
    }

    private static void enumerate(int[] counts, int material, int left, List<int[]> found) {
        if (material == 0) {
            counts[0] = left;
            found.add(counts.clone());
            return;
        }
        for (int count = left; count >= 0; count--) {
            counts[material] = count;
            enumerate(counts, material - 1, left - count, found);
        }
    }

    public int materials() {
        return materials;
    }

    public int order() {
        return order;
    }

    public int size() {
        return points.length;
    }

    public int[] counts(int point) {
        return points[point].clone();
    }

    public double multinomial(int point) {
        return multinomials[point];
    }

    /** The place of the point with these counts. */
    public int indexOf(int[] counts) {
        int index = 0;
        int left = order;
        for (int material = materials - 1; material > 0; material--) {
            left -= counts[material];
            index += left == 0 ? 0 : size(material + 1, left - 1);
        }
        return index;
    }

    public double[][] compositions() {
        return Matrices.of(
                size(), point -> Vectors.of(materials, material -> points[point][material] / (double) order));
    }

    /** The weight of each control point at a composition: the Bernstein polynomials. */
    public double[] bernstein(double[] shares) {
        double[] weights = multinomials.clone();
        for (int point = 0; point < weights.length; point++) {
            for (int material = 0; material < materials; material++) {
                for (int power = 0; power < points[point][material]; power++) {
                    weights[point] *= shares[material];
                }
            }
        }
        return weights;
    }
}
