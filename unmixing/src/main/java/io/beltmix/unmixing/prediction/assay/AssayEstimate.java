package io.beltmix.unmixing.prediction.assay;

/**
 * Where the assays of one spectrum are written.
 *
 * @param novelties for each assay, the squared Mahalanobis distance from the training samples, along the axes that it
 *     uses
 */
public record AssayEstimate(double[] values, double[] novelties) {
    AssayEstimate copy() {
        return new AssayEstimate(values.clone(), novelties.clone());
    }
}
