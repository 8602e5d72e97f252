package io.beltmix.unmixing.learning.assay;

import io.beltmix.unmixing.algebra.Matrices;
import io.beltmix.unmixing.algebra.Vectors;
import java.util.Comparator;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * Weighs some regressions by their held-out errors. It is forward selection with replacement, after Caruana et al.,
 * "Ensemble Selection from Libraries of Models", 2004, here on resampled rows so that no odd sample decides.
 */
final class Blend {
    private static final int DRAWS = 50; // A cap on work, by judgement.
    private static final int PICKS = 3; // In each draw. By judgement.
    private static final int MOST_MEMBERS = 6; // More cost time for each spectrum, and gain little. By judgement.
    private static final double LEAST_WEIGHT = 0.04; // Likewise.

    private Blend() {}

    /** One for each row of errors. They add up to 1, and most are 0. */
    static double[] weights(double[][] errors) {
        double[] counts = new double[errors.length];
        Random random = new Random(1);
        for (int draw = 0; draw < DRAWS; draw++) {
            int[] rows = random.ints(errors[0].length, 0, errors[0].length).toArray();
            double[][] drawn = Matrices.map(errors, all -> Vectors.pick(all, rows));
            double[] sum = new double[rows.length];
            for (int pick = 0; pick < PICKS; pick++) {
                double[] losses =
                        Vectors.of(drawn.length, i -> Vectors.dot(drawn[i], drawn[i]) + 2 * Vectors.dot(drawn[i], sum));
                int best = IntStream.range(0, drawn.length)
                        .boxed()
                        .min(Comparator.comparingDouble(i -> losses[i]))
                        .orElseThrow();
                counts[best]++;
                Vectors.addScaled(sum, 1, drawn[best]);
            }
        }
        double[] weights = new double[counts.length];
        double least = LEAST_WEIGHT * DRAWS * PICKS;
        IntStream.range(0, counts.length)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> -counts[i]))
                .limit(MOST_MEMBERS)
                .filter(i -> counts[i] >= least)
                .forEach(i -> weights[i] = counts[i]);
        return Vectors.fractions(weights);
    }
}
