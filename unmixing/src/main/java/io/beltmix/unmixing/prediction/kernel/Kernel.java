package io.beltmix.unmixing.prediction.kernel;

import io.beltmix.unmixing.spectrum.Spectra;

/**
 * The loops in which unmixing spends its time.
 *
 * <p>Each sum is taken term by term in rising order, with no fused multiply-add. A vector's lanes hold different
 * sums, so no result depends on the vector width or on a pixel's neighbours.
 */
interface Kernel {
    /** How many neighbouring pixels {@link #acrossPixels} takes. */
    int TILE = 32;

    /** Sets the features from {@code first} on to the product of a {@link Panel#WIDE} panel with one pixel. */
    void acrossFeatures(Spectra spectra, int pixel, Panel panel, float[] features, int first);

    /**
     * Adds the product of a {@link Panel#NARROW} panel with some bands of a tile of pixels. The sums lie from
     * {@code first} on, the whole tile's for one feature after another.
     */
    void acrossPixels(Spectra spectra, int firstPixel, int fromBand, int toBand, Panel panel, float[] sums, int first);

    /** Sets {@code sum} to the weighted sum of the rows of a {@link PackedMatrix}, which are as long as it is. */
    void combine(float[] weights, int rows, float[] table, float[] sum);
}
