package io.beltmix.unmixing.learning.trust;

import io.beltmix.unmixing.algebra.Vectors;
import org.apache.commons.math3.stat.StatUtils;

/** The lab's values of one assay among the training samples. */
public record AssayRange(double lowest, double highest, double mean, double spread) {
    private static final double REACH = 0.25; // Of the range, beyond each end of it. By judgement.
    private static final double LEVEL_SHIFT = 0.1; // Of the mean, so that no error vanishes at 0. By judgement.

    public static AssayRange of(double[] values) {
        return new AssayRange(
                StatUtils.min(values), StatUtils.max(values), Vectors.mean(values), Vectors.spread(values));
    }

    /** An assay that the lab never gave below zero is not read below zero. */
    public double possible(double value) {
        return lowest >= 0 && value < 0 ? 0 : value;
    }

    boolean reaches(double value) {
        return value >= lowest - REACH * (highest - lowest) && value <= highest + REACH * (highest - lowest);
    }

    /** A value as a multiple of the mean, for errors that grow with it. It is 1 for an assay that may be negative. */
    double level(double value) {
        return lowest < 0 ? 1 : (Math.max(lowest, value) / mean + LEVEL_SHIFT) / (1 + LEVEL_SHIFT);
    }
}
