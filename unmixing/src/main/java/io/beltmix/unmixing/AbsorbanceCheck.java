package io.beltmix.unmixing;

import io.beltmix.unmixing.reading.Reading;
import io.beltmix.unmixing.reading.Status;
import io.beltmix.unmixing.spectrum.Spectra;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Tells when values that were taken for reflectance are more likely absorbance: the model does not know them as they
 * are, and knows them well as 10^-A, in shape and in brightness. It serves one thread.
 */
public final class AbsorbanceCheck {
    private static final int MOST_PIXELS = 16;
    /** On real clay, soil, corn and oxides, undoing absorbance divided the residual by 3.7 to 250. */
    private static final double BETTER_BY = 3;
    /** A sensor with no calibration of its own is some times past the limit for foreign material, which is 1. */
    private static final double LARGEST_RESIDUAL = 10;
    /** Lamp and distance change the brightness by less than this factor. */
    private static final double SCALE_FACTOR = 3;
    /** Below this the sensor sees darkness, which 10^-A would turn into a white panel. */
    private static final double LEAST_ABSORBANCE = 0.02;

    private final Unmixer unmixer;

    public AbsorbanceCheck(Calibration calibration) {
        unmixer = calibration.newUnmixer();
    }

    /** Whether most of an even draw from the capture's spectra look like absorbance. */
    public boolean suspects(Spectra capture) {
        int drawn = Math.min(capture.pixels(), MOST_PIXELS);
        long suspects = IntStream.range(0, drawn)
                .filter(i -> suspects(capture.spectrum((int) ((i + 0.5) * capture.pixels() / drawn))))
                .count();
        return 2 * suspects > drawn;
    }

    private boolean suspects(double[] values) {
        Reading plain = read(values);
        if (plain.status() == Status.OK
                || plain.status() == Status.BELT
                || Arrays.stream(values).filter(Double::isFinite).average().orElse(0) < LEAST_ABSORBANCE) {
            return false;
        }
        Reading undone = read(Arrays.stream(values)
                .map(absorbance -> Math.pow(10, -absorbance))
                .toArray());
        double before = plain.status().hasShares() ? plain.residual() : BETTER_BY;
        return undone.status().hasShares()
                && undone.residual() < Math.min(LARGEST_RESIDUAL, before / BETTER_BY)
                && Math.abs(Math.log(undone.scale())) < Math.log(SCALE_FACTOR);
    }

    private Reading read(double[] spectrum) {
        return unmixer.unmix(Spectra.of(spectrum)).reading(0);
    }
}
