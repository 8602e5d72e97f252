package io.beltmix.unmixing.learning.trust;

import io.beltmix.unmixing.learning.TrainingSet;

/**
 * What training has shown of an estimator on one sensor.
 *
 * @param tested samples that the estimator was tried on, with no noise added
 * @param errors its estimates of them minus their shares, held out where the method learns from mixtures
 * @param furtherError for each material, a standard deviation that those errors leave out, such as a transfer's
 * @param plausible all that good spectra of this sensor may look like
 * @param tolerance a further relative change of shape that good spectra may have
 * @param noise samples of the sensor's noise, for a spectrum of length 1
 */
public record ValidationData(
        TrainingSet tested,
        double[][] errors,
        double[] furtherError,
        TrainingSet plausible,
        double tolerance,
        ApplicabilityDomain domain,
        double[][] noise) {}
