package io.beltmix.unmixing.prediction.simplex;

import io.beltmix.unmixing.algebra.Matrices;
import io.beltmix.unmixing.algebra.Vectors;
import java.util.ArrayList;
import java.util.List;

/** Distances between compositions, and well-spread choices among them. */
public final class Simplex {
    private Simplex() {}

    /** The fraction of one mixture that must be exchanged to make the other. */
    public static double distance(double[] a, double[] b) {
        double sum = 0;
        for (int material = 0; material < a.length; material++) {
            sum += Math.abs(a[material] - b[material]);
        }
        return sum / 2;
    }

    /** Up to {@code most} distinct candidates: the first, then always the one farthest from those already taken. */
    public static double[][] spread(double[][] candidates, int most) {
        List<double[]> taken = new ArrayList<>();
        double[] gaps = Vectors.of(candidates.length, candidate -> Double.POSITIVE_INFINITY);
        int next = 0;
        while (taken.size() < most && gaps[next] > 1e-4) {
            double[] chosen = candidates[next];
            taken.add(chosen);
            next = 0;
            for (int candidate = 0; candidate < candidates.length; candidate++) {
                gaps[candidate] = Math.min(gaps[candidate], distance(candidates[candidate], chosen));
                // Rounding must not break a tie, or the order of the materials would show in the choice.
                if (gaps[candidate] > gaps[next] + 1e-9) {
                    next = candidate;
                }
            }
        }
        return taken.toArray(double[][]::new);
    }

    /** Shares on another basis, such as volume instead of mass: each times its factor, adding up to 1 again. */
    public static double[][] reweighted(double[][] compositions, double[] factors) {
        return Matrices.map(compositions, shares -> Vectors.fractions(Vectors.times(shares, factors)));
    }
}
