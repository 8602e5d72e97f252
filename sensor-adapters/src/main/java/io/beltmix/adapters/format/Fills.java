package io.beltmix.adapters.format;

import java.util.Arrays;

/** Masks the numbers that programs write where they have no value, whether or not the file declares them. */
public final class Fills {
    /** No fill value lies between this and {@link #HUGE}, so a fast loop need not look closer at those. */
    public static final float HIGHEST_NEGATIVE = -999;
    /** Beyond this lie USGS's -1.23e34, netCDF's 9.97e36, and the ends of the float range that GDAL and TSG write. */
    public static final float HUGE = 1e30f;

    /** Rows of nines, and the lower ends of the signed types of 16, 32 and 64 bits. */
    private static final float[] MARKS = {
        -999,
        -999.9f,
        -999.99f,
        -9999,
        -9999.9f,
        -9999.99f,
        -99_999,
        -999_999,
        -9_999_999,
        -32_767,
        -32_768,
        -0x1p31f,
        -0x1p63f
    };

    private final ReadOptions options;
    private boolean reported;

    /** Serves one file. Values that are wanted as stored are left alone. */
    public Fills(ReadOptions options) {
        this.options = options;
    }

    /** The stored value, or NaN if it is a fill value. It must not have been scaled yet. */
    public float masked(float stored) {
        if (options.asStored() || !isFill(stored)) {
            return stored;
        }
        if (!reported) {
            reported = true;
            String sentence =
                    "The file holds " + stored + ", a common mark for a missing value. Such marks were masked.";
            options.warn(sentence);
            options.explain(Explanation.Topic.MASKED, sentence);
        }
        return Float.NaN;
    }

    /** Masks in place, and returns the same array. */
    public double[] mask(double[] stored) {
        Arrays.setAll(stored, i -> Float.isNaN(masked((float) stored[i])) ? Double.NaN : stored[i]);
        return stored;
    }

    public static boolean isFill(float value) {
        for (float mark : MARKS) {
            if (value == mark) {
                return true;
            }
        }
        return Math.abs(value) >= HUGE;
    }
}
