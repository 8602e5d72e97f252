package io.beltmix.unmixing.spectrum;

/**
 * The reflectance, as a fraction, of one capture: a single spectrum or a camera line.
 *
 * <p>Values lie band by band, at {@code band * pixels + pixel}. NaN marks a dead, saturated or missing value. The
 * array is shared, not copied, because lines are large: nobody writes to it once it is here.
 */
public record Spectra(int bands, int pixels, float[] values) {
    public Spectra {
        if (bands < 1 || pixels < 1 || values.length != (long) bands * pixels) {
            throw new BadInputException(
                    values.length + " values do not make " + pixels + " spectra of " + bands + " bands.");
        }
    }

    /** A block with one pixel for each given spectrum. */
    public static Spectra of(double[]... spectra) {
        int bands = spectra[0].length;
        float[] values = new float[bands * spectra.length];
        for (int pixel = 0; pixel < spectra.length; pixel++) {
            if (spectra[pixel].length != bands) {
                throw new BadInputException("The spectra of one capture must have the same number of bands.");
            }
            for (int band = 0; band < bands; band++) {
                values[band * spectra.length + pixel] = (float) spectra[pixel][band];
            }
        }
        return new Spectra(bands, spectra.length, values);
    }

    public float value(int band, int pixel) {
        return values[band * pixels + pixel];
    }

    public double[] spectrum(int pixel) {
        double[] spectrum = new double[bands];
        for (int band = 0; band < bands; band++) {
            spectrum[band] = value(band, pixel);
        }
        return spectrum;
    }

    /** A copy of {@code count} neighbouring pixels. */
    public Spectra slice(int firstPixel, int count) {
        float[] part = new float[bands * count];
        for (int band = 0; band < bands; band++) {
            System.arraycopy(values, band * pixels + firstPixel, part, band * count, count);
        }
        return new Spectra(bands, count, part);
    }
}
