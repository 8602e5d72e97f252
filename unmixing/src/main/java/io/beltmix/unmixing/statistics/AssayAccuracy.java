package io.beltmix.unmixing.statistics;

import io.beltmix.unmixing.algebra.Vectors;
import io.beltmix.unmixing.reading.Status;
import java.util.Arrays;
import java.util.List;

/**
 * Readings of one assay beside the lab's values, in the assay's unit. What too few pairs cannot tell is NaN.
 *
 * @param plsRmse the error on the same rows of a PLS that chose its settings on the training rows; NaN if unknown
 * @param meanRmse the error on the same rows of always answering the training samples' mean
 */
public record AssayAccuracy(String assay, List<Pair> pairs, double plsRmse, double meanRmse) {
    /** One scan of a sample. */
    public record Pair(String sample, double lab, double predicted, double deviation, Status status) {
        public double error() {
            return predicted - lab;
        }
    }

    public AssayAccuracy {
        pairs = List.copyOf(pairs);
    }

    /** The root mean square error of all pairs, flagged ones included. */
    public double rmse() {
        return Vectors.rms(Vectors.of(pairs, Pair::error));
    }

    /** The mean of predicted minus lab. */
    public double bias() {
        return Vectors.mean(Vectors.of(pairs, Pair::error));
    }

    /** The part of the lab values' variance that the readings explain. It is negative if their own mean does better. */
    public double r2() {
        return 1 - Math.pow(rmse() / spread(), 2);
    }

    /** The standard deviation of the lab's values, over the root mean square error. */
    public double rpd() {
        return spread() * Math.sqrt(pairs.size() / (pairs.size() - 1.0)) / rmse();
    }

    /** The part of the ok readings' errors that lie within two deviations. About 0.95 is right. */
    public double covered() {
        return pairs.stream()
                .filter(pair -> pair.status == Status.OK)
                .mapToInt(pair -> Math.abs(pair.error()) <= 2 * pair.deviation ? 1 : 0)
                .average()
                .orElse(Double.NaN);
    }

    private double spread() {
        double[] lab = Vectors.of(pairs, Pair::lab);
        return Arrays.stream(lab).distinct().count() < 2 ? Double.NaN : Vectors.spread(lab);
    }
}
