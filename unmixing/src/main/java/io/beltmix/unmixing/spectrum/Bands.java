package io.beltmix.unmixing.spectrum;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The centre wavelengths of a sensor's bands, strictly rising. They need not be evenly spaced. */
public final class Bands {
    public static final int MAX_COUNT = 65_536;

    private final double[] wavelengthsNm;

    private Bands(double[] wavelengthsNm) {
        this.wavelengthsNm = wavelengthsNm;
    }

    public static Bands ofNm(double... wavelengthsNm) {
        if (wavelengthsNm.length == 0 || wavelengthsNm.length > MAX_COUNT) {
            throw new BadInputException(
                    "A spectrum needs 1 to " + MAX_COUNT + " bands, and this has " + wavelengthsNm.length + ".");
        }
        double previous = 0;
        for (double nm : wavelengthsNm) {
            if (!(nm > previous) || Double.isInfinite(nm)) {
                throw new BadInputException(
                        "Wavelengths must be positive and rising, but " + nm + " nm follows " + previous + " nm.");
            }
            previous = nm;
        }
        return new Bands(wavelengthsNm.clone());
    }

    /** Evenly spaced bands, both ends included. */
    public static Bands evenly(double firstNm, double lastNm, int count) {
        double[] wavelengthsNm = new double[count];
        Arrays.setAll(wavelengthsNm, band -> firstNm + (lastNm - firstNm) * band / Math.max(1, count - 1));
        return ofNm(wavelengthsNm);
    }

    public int count() {
        return wavelengthsNm.length;
    }

    public double nm(int band) {
        return wavelengthsNm[band];
    }

    public double firstNm() {
        return wavelengthsNm[0];
    }

    public double lastNm() {
        return wavelengthsNm[wavelengthsNm.length - 1];
    }

    public double[] wavelengthsNm() {
        return wavelengthsNm.clone();
    }

    /** Whether these are the other's bands, give or take the rounding of a text file or a 32-bit float. */
    public boolean matches(Bands other) {
        if (count() != other.count()) {
            return false;
        }
        for (int band = 0; band < count(); band++) {
            if (!isSame(nm(band), other.nm(band))) {
                return false;
            }
        }
        return true;
    }

    /** Where these bands begin among more, as a model's range does in its own instrument's scans; or -1. */
    public int firstIn(Bands all) {
        for (int first = 0; first + count() <= all.count(); first++) {
            if (isSame(nm(0), all.nm(first))
                    && matches(new Bands(Arrays.copyOfRange(all.wavelengthsNm, first, first + count())))) {
                return first;
            }
        }
        return -1;
    }

    private static boolean isSame(double nm, double other) {
        return Math.abs(nm - other) <= 1e-5 * nm;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Bands bands && Arrays.equals(wavelengthsNm, bands.wavelengthsNm);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(wavelengthsNm);
    }

    @Override
    public String toString() {
        return count() + " bands from " + text(firstNm()) + " to " + text(lastNm()) + " nm";
    }

    static String text(double nm) {
        return new BigDecimal(nm, new MathContext(6)).stripTrailingZeros().toPlainString();
    }
}
