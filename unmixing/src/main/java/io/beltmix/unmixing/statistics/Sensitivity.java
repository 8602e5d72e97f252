package io.beltmix.unmixing.statistics;

/**
 * How far a simulated disturbance of a typical size moves one material's share or one assay.
 *
 * @param shift the root mean square over the training samples, in points or in the assay's unit
 * @param error the column's cross-validated error, in the same unit
 */
public record Sensitivity(String disturbance, String column, double shift, double error) {}
