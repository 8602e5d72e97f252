package io.beltmix.unmixing.reading;

import java.util.Arrays;

/**
 * The results for each pixel of a capture, as one table of floats.
 *
 * <p>The table lies column by column, at {@code column * pixels + pixel}. The columns are the shares, their standard
 * deviations, scale, residual, status code, count of masked bands, noise part, and the extras. See {@link Reading} for
 * their meaning.
 */
public record Readings(int materials, int extras, int pixels, float[] table) {
    private static final int SCALE = 0;
    private static final int RESIDUAL = 1;
    private static final int STATUS = 2;
    private static final int MASKED_BANDS = 3;
    private static final int NOISE_PART = 4;
    private static final int EXTRAS = 5;

    public Readings {
        if (table.length != (2L * materials + EXTRAS + extras) * pixels) {
            throw new IllegalArgumentException("The table does not hold " + pixels + " readings.");
        }
    }

    /** A table of zeros, for an unmixer to fill. */
    public Readings(int materials, int extras, int pixels) {
        this(materials, extras, pixels, new float[(2 * materials + EXTRAS + extras) * pixels]);
    }

    public float share(int pixel, int material) {
        return table[material * pixels + pixel];
    }

    public float deviation(int pixel, int material) {
        return table[(materials + material) * pixels + pixel];
    }

    public float scale(int pixel) {
        return table[after(SCALE, pixel)];
    }

    public float residual(int pixel) {
        return table[after(RESIDUAL, pixel)];
    }

    public Status status(int pixel) {
        return Status.ofCode((int) table[after(STATUS, pixel)]);
    }

    public int maskedBands(int pixel) {
        return (int) table[after(MASKED_BANDS, pixel)];
    }

    /** The part of the shares' variance that comes from this pixel's own noise, and so averages out. */
    public float noisePart(int pixel) {
        return table[after(NOISE_PART, pixel)];
    }

    public float extra(int pixel, int extra) {
        return table[after(EXTRAS + extra, pixel)];
    }

    public Reading reading(int pixel) {
        double[] shares = new double[materials];
        double[] deviations = new double[materials];
        double[] further = new double[extras];
        Arrays.setAll(shares, material -> share(pixel, material));
        Arrays.setAll(deviations, material -> deviation(pixel, material));
        Arrays.setAll(further, extra -> extra(pixel, extra));
        Status status = status(pixel);
        return new Reading(
                shares,
                deviations,
                further,
                scale(pixel),
                residual(pixel),
                status,
                1,
                status == Status.OK ? 1 : 0,
                maskedBands(pixel));
    }

    /** The mean over the pixels, by the rule of {@link MeanReading}. */
    public Reading mean() {
        return new MeanReading(materials, extras).add(this).result();
    }

    public void setShare(int pixel, int material, float share, float deviation) {
        table[material * pixels + pixel] = share;
        table[(materials + material) * pixels + pixel] = deviation;
    }

    public void setExtra(int pixel, int extra, float value) {
        table[after(EXTRAS + extra, pixel)] = value;
    }

    public void setVerdict(int pixel, Status status, float scale, float residual, int maskedBands, float noisePart) {
        table[after(NOISE_PART, pixel)] = noisePart;
        table[after(SCALE, pixel)] = scale;
        table[after(RESIDUAL, pixel)] = residual;
        table[after(STATUS, pixel)] = status.code();
        table[after(MASKED_BANDS, pixel)] = maskedBands;
    }

    /** Takes back all that was written for a pixel, and gives it a status that has no numbers. */
    public void clear(int pixel, Status status) {
        for (int index = pixel; index < table.length; index += pixels) {
            table[index] = 0;
        }
        setVerdict(pixel, status, 0, 0, 0, 0);
    }

    private int after(int column, int pixel) {
        return (2 * materials + column) * pixels + pixel;
    }
}
