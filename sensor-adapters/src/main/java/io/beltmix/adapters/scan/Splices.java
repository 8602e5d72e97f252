package io.beltmix.adapters.scan;

import io.beltmix.adapters.format.Axis;
import io.beltmix.unmixing.spectrum.BadInputException;
import io.beltmix.unmixing.spectrum.Spectra;
import java.util.Arrays;
import java.util.List;

/** Removes the steps where detectors meet. The second detector stays as it is, and the others shift to meet it. */
final class Splices {
    private Splices() {}

    /** The band at a splice's wavelength belongs to the lower detector. */
    static void join(Axis axis, List<Double> givenNm, Spectra spectra) {
        List<Double> splicesNm = givenNm.isEmpty() ? axis.splicesNm() : givenNm;
        if (splicesNm.isEmpty()) {
            throw new BadInputException("The file does not say where its detectors meet. Give the wavelengths, "
                    + "such as --splice 1000,1800.");
        }
        double[] wavelengthsNm = axis.bands().wavelengthsNm();
        int[] starts = splicesNm.stream()
                .mapToInt(splice -> (int)
                        Arrays.stream(wavelengthsNm).filter(nm -> nm <= splice).count())
                .filter(start -> start >= 2 && start <= wavelengthsNm.length - 2)
                .sorted()
                .toArray();
        for (int pixel = 0; pixel < spectra.pixels(); pixel++) {
            for (int start : starts) {
                float step = step(wavelengthsNm, spectra, start, pixel);
                boolean first = start == starts[0];
                for (int band = first ? 0 : start; band < (first ? start : spectra.bands()); band++) {
                    spectra.values()[band * spectra.pixels() + pixel] += first ? step : -step;
                }
            }
        }
    }

    /** The jump into a band, less what the slopes on both sides account for. */
    private static float step(double[] nm, Spectra spectra, int start, int pixel) {
        double slope = (slope(nm, spectra, start - 1, pixel) + slope(nm, spectra, start + 1, pixel)) / 2;
        double step = (slope(nm, spectra, start, pixel) - slope) * (nm[start] - nm[start - 1]);
        return Double.isNaN(step) ? 0 : (float) step;
    }

    private static double slope(double[] nm, Spectra spectra, int band, int pixel) {
        return (spectra.value(band, pixel) - spectra.value(band - 1, pixel)) / (nm[band] - nm[band - 1]);
    }
}
