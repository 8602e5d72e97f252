package io.beltmix.unmixing.statistics;

import io.beltmix.unmixing.algebra.Matrices;
import io.beltmix.unmixing.algebra.Vectors;
import java.util.Comparator;
import java.util.List;

/** Estimates beside known compositions. There is at least one pair. */
public record Accuracy(List<String> materials, List<Pair> pairs) {
    private static final double LEAST_SUSPECT_POINTS = 4;
    private static final double SUSPECT_MEDIANS = 5;

    /**
     * One sample, in percent.
     *
     * @param row the sample's index in its set
     */
    public record Pair(int row, String sample, double[] known, double[] estimated) {
        public double[] errors() {
            return Vectors.minus(estimated, known);
        }

        /** The root mean square of this sample's errors. */
        public double error() {
            return Vectors.rms(errors());
        }
    }

    public Accuracy {
        materials = List.copyOf(materials);
        pairs = List.copyOf(pairs);
    }

    /** The root mean square error over all samples and materials, in points. */
    public double ae() {
        return Matrices.rms(Matrices.of(pairs, Pair::errors));
    }

    public Agreement agreement(int material) {
        return Agreement.of(
                Vectors.of(pairs, pair -> pair.estimated[material]), Vectors.of(pairs, pair -> pair.known[material]));
    }

    /**
     * The samples that look mislabelled: off by at least 4 points, and by five times the median sample's error. The
     * worst comes first, since in training one wrong label can pull its neighbours off too.
     */
    public List<Pair> suspects() {
        double limit = Math.max(LEAST_SUSPECT_POINTS, SUSPECT_MEDIANS * Vectors.median(Vectors.of(pairs, Pair::error)));
        return pairs.stream()
                .filter(pair -> pair.error() > limit)
                .sorted(Comparator.comparingDouble(Pair::error).reversed())
                .toList();
    }
}
