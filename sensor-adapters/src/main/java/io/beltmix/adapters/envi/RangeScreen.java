package io.beltmix.adapters.envi;

import java.util.Arrays;

/**
 * Tells quickly that all of a line's values lie between two bounds, as they nearly always do. Its loop has no branch
 * and the same index in both arrays, since only then does Java 17 vectorise it. It serves one thread.
 */
final class RangeScreen {
    /** Long enough for the vectorised part of the loop to dominate, while both arrays fit the nearest cache. */
    private static final int STRIP = 4096;

    /** A shorter line is looked at more quickly value by value. */
    private static final int LEAST_VALUES = 4 * STRIP;

    private final float least;
    private final float most;
    private final float[] strip = new float[STRIP];
    private final float[] excess = new float[STRIP];

    /** The bounds themselves are outside. */
    RangeScreen(float below, float above) {
        least = Math.nextUp(below);
        most = Math.nextDown(above);
    }

    /** True only if every value is a number between the bounds. */
    boolean passes(float[] values) {
        if (values.length < LEAST_VALUES) {
            return false;
        }
        Arrays.fill(excess, 0);
        for (int first = 0; first < values.length; first += STRIP) {
            System.arraycopy(values, Math.min(first, values.length - STRIP), strip, 0, STRIP);
            addExcess(strip, excess, least, most);
        }
        for (float sum : excess) {
            if (sum != 0) {
                return false;
            }
        }
        return true;
    }

    /** A difference of floats always has the right sign, and |d| - d is 0 just where d is finite and not negative. */
    private static void addExcess(float[] strip, float[] excess, float least, float most) {
        for (int i = 0; i < strip.length; i++) {
            float over = strip[i] - least;
            float under = most - strip[i];
            excess[i] += (Math.abs(over) - over) + (Math.abs(under) - under);
        }
    }
}
