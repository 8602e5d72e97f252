package io.beltmix.unmixing.prediction;

import io.beltmix.unmixing.algebra.Matrices;
import io.beltmix.unmixing.prediction.kernel.CompiledMap;
import io.beltmix.unmixing.prediction.kernel.LaneBlock;
import io.beltmix.unmixing.prediction.simplex.Lattice;
import io.beltmix.unmixing.prediction.simplex.Surface;
import java.util.stream.IntStream;

/**
 * Evaluates a surface and its derivatives together for many pixels, on one thread.
 *
 * <p>The last but one level of de Casteljau's algorithm leaves one point G for each material. The surface is their
 * mean, weighted by the shares, and its derivative by a share is the order times that material's G. All of them come
 * from one matrix product with the monomials of the shares.
 */
final class Tangents {
    private final int materials;

    private final CompiledMap table;
    /** The monomials, then the shares, then a power of the last share. */
    private final LaneBlock terms;

    private final LaneBlock products;
    private final double[][][] points;

    private final int firstShare;
    private final int[] plan;

    Tangents(Surface surface, int lanes) {
        Lattice full = surface.lattice();
        materials = full.materials();
        Lattice lower = new Lattice(materials, full.order() - 1);
        table = CompiledMap.dense(Matrices.transpose(Matrices.of(lower.size(), point -> row(surface, lower, point))));
        terms = LaneBlock.of(lower.size() + materials + 1, lanes);
        products = table.newProduct(lanes);
        points = new double[materials][surface.net()[0].length][lanes];
        firstShare = lower.size();
        plan = plan(lower);
    }

    /** The products that turn the shares into the monomials, where the first monomial and the power start at 1. */
    private static int[] plan(Lattice lower) {
        int last = lower.materials() - 1;
        int lastShare = lower.size() + last;
        int power = lastShare + 1;
        IntStream.Builder plan = IntStream.builder();
        // The monomials of all but the last material come by rising degree: each is an earlier one times one share.
        for (int point = 1; point < lower.size(); point++) {
            int[] counts = lower.counts(point);
            int factor = 0;
            while (counts[factor] == 0) {
                factor++;
            }
            counts[factor]--;
            counts[last]++;
            plan.add(point).add(lower.indexOf(counts)).add(lower.size() + factor);
        }
        int reached = 0;
        for (int point = lower.size() - 1; point >= 0; point--) {
            for (; reached < lower.counts(point)[last]; reached++) {
                plan.add(power).add(power).add(lastShare);
            }
            if (reached > 0) {
                plan.add(point).add(point).add(power);
            }
        }
        return plan.build().toArray();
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

    /** The points G by material, dimension and lane, in arrays that the next call overwrites. */
    double[][][] at(double[][] shares, int count) {
        weigh(shares, count);
        table.apply(terms, count, products);
        for (int material = 0; material < materials; material++) {
            double[][] point = points[material];
            for (int i = 0; i < point.length; i++) {
                products.widen(material * point.length + i, 0, point[i], count);
            }
        }
        return points;
    }

    private void weigh(double[][] shares, int count) {

        for (int material = 0; material < materials; material++) {
            double[] share = shares[material];
            for (int lane = 0; lane < count; lane++) {
                // Powers of a trace share would be subnormal, and a hundred times as slow.
                terms.set(firstShare + material, lane, share[lane] < 1e-7 ? 0 : (float) share[lane]);
            }
        }
        terms.fill(0, 1, count);
        terms.fill(firstShare + materials, 1, count);
        terms.multiply(plan, count);
    }
}
