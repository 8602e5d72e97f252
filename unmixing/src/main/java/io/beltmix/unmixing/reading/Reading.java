package io.beltmix.unmixing.reading;

/**
 * The result for one spectrum, or the mean of many. No number is NaN; where the status has no shares, all are 0.
 *
 * @param shares percent, one for each material
 * @param deviations the standard deviation of each share, in percentage points
 * @param extras the method's further outputs, such as the multilinear model's P
 * @param scale the brightness of the spectrum, where 1 is that of the model
 * @param residual the part of the spectrum left unexplained, where 1 is the limit for foreign material
 * @param pixels how many spectra were read
 * @param goodPixels how many of them have the status {@link Status#OK}
 * @param maskedBands the most dead or saturated bands that were bridged in any of the averaged spectra
 */
public record Reading(
        double[] shares,
        double[] deviations,
        double[] extras,
        double scale,
        double residual,
        Status status,
        long pixels,
        long goodPixels,
        int maskedBands) {
    /** From this deviation on, two of them each way span nine tenths of all that a share can be, so it is never ok. */
    public static final double USELESS_POINTS = 22.5;
}
