package io.beltmix.unmixing.kernel;

import io.beltmix.unmixing.spectrum.Spectra;

/**
 * The two loops in which unmixing spends its time.
 *
 * <p>Each sum is taken term by term in rising order, with no fused multiply-add. A vector's lanes hold different
 * sums, so no result depends on the vector width or on a pixel's neighbours.
 */
interface Kernel {
    /** Adds the panel's product with some bands of each pixel to the features at {@code pixel * stride + first}. */
    void accumulate(Spectra spectra, int fromBand, int toBand, Panel panel, float[] features, int first, int stride);

    /** Sets {@code sum} to the weighted sum of the rows of a {@link Table}, which are as long as it is. */
    void combine(float[] weights, int rows, float[] table, float[] sum);
}
