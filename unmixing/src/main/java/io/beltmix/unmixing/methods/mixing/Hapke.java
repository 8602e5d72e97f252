package io.beltmix.unmixing.methods.mixing;

/**
 * Hapke's model of intimate mixtures, in which single-scattering albedos mix linearly.
 *
 * <p>This is Eq. 4 of Koirala et al., "Nonlinear Spectral Unmixing using Bézier Surfaces", with both cosines 1.
 */
public final class Hapke {
    private Hapke() {}

    /** The spectrum of a mixture, from fractions that add up to 1 and one pure spectrum for each material. */
    public static double[] mix(double[] shares, double[][] pure) {
        double[] spectrum = new double[pure[0].length];
        for (int band = 0; band < spectrum.length; band++) {
            double albedo = 0;
            for (int material = 0; material < shares.length; material++) {
                albedo += shares[material] * albedo(pure[material][band]);
            }
            spectrum[band] = reflectance(albedo);
        }
        return spectrum;
    }

    /** The inverse of Eq. 4. The model has no reflectance outside 0 to 1, so such values count as the nearer end. */
    public static double albedo(double reflectance) {
        double r = Math.min(1, Math.max(0, reflectance));
        double root = (Math.sqrt(1 + 3 * r) - 2 * r) / (1 + 4 * r);
        return 1 - root * root;
    }

    public static double reflectance(double albedo) {
        double denominator = 1 + 2 * Math.sqrt(Math.max(0, 1 - albedo));
        return albedo / (denominator * denominator);
    }
}
