package io.beltmix.unmixing.prediction.kernel;

/**
 * The loops in which unmixing spends its time.
 *
 * <p>Each sum is taken term by term in rising order, with no fused multiply-add, which some processors lack. A vector's
 * lanes hold different sums, so no result depends on the vector width or on a pixel's neighbours.
 */
interface Kernel {
    /** A loop within a {@link LaneBlock} may go on to the next multiple of so many lanes, two of the widest vectors. */
    int STEP = 32;

    /** Fewer pixels than this are quicker one by one. */
    int LEAST_LANES = 4;

    /** Sets the sums to the product of a panel with one lane. */
    void acrossFeatures(LaneBlock in, int lane, Panel panel, float[] sums);

    /**
     * Adds the product of a {@link Panel#NARROW} panel with some bands of the lanes, to the sums from {@code first} on.
     */
    void acrossPixels(LaneBlock in, int count, int fromBand, int toBand, Panel panel, LaneBlock sums, int first);

    /** See {@link LaneBlock#multiply}. */
    void multiply(float[] values, int stride, int[] plan, int count);

    void highest(float[] values, int rows, int stride, int count);
}
