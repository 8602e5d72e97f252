package io.beltmix.unmixing.spectrum;

import java.util.Arrays;
import java.util.List;

/**
 * A scan of a sample whose composition is known. The arrays are shared, and nobody writes to them.
 *
 * @param shares fractions that add up to 1, one for each material
 * @param reflectance the spectrum, or the mean spectrum of a camera scan; NaN where a band has no value
 * @param pixels up to {@link #MAX_PIXELS} single spectra from across a camera scan, which show the camera's noise;
 *     empty for a single spectrum
 */
public record Sample(String name, double[] shares, double[] reflectance, List<double[]> pixels) {
    public static final int MAX_PIXELS = 256;

    public Sample {
        double sum = Arrays.stream(shares).sum();
        if (!(Math.abs(sum - 1) < 1e-6) || Arrays.stream(shares).anyMatch(share -> share < 0)) {
            throw new BadInputException("The shares of sample " + name + " must be fractions that add up to 1, but are "
                    + Arrays.toString(shares) + ".");
        }
        pixels = List.copyOf(pixels);
    }

    public Sample(String name, double[] shares, double[] reflectance) {
        this(name, shares, reflectance, List.of());
    }

    /** Whether the other sample is a replicate: the same composition to within a hundredth of a point. */
    public boolean hasShares(double[] other) {
        for (int material = 0; material < shares.length; material++) {
            if (Math.abs(shares[material] - other[material]) > 1e-4) {
                return false;
            }
        }
        return true;
    }
}
