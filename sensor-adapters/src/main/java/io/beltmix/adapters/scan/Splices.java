package io.beltmix.adapters.scan;

import io.beltmix.adapters.format.Axis;
import io.beltmix.adapters.format.Explanation.Topic;
import io.beltmix.adapters.format.ReadOptions;
import io.beltmix.unmixing.spectrum.BadInputException;
import io.beltmix.unmixing.spectrum.Spectra;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;

/**
 * Removes the steps where detectors meet. The second detector stays as it is, and the others shift to meet it. One that
 * a shift would push below zero is scaled instead.
 */
final class Splices {
    private final List<Double> givenNm;
    private final ReadOptions options;
    private boolean explained;
    private boolean warned;

    /** Serves one file. With no wavelengths, it joins where the file says that its detectors meet. */
    Splices(List<Double> givenNm, ReadOptions options) {
        this.givenNm = givenNm;
        this.options = options;
    }

    /** The band at a splice's wavelength belongs to the lower detector. */
    void join(Axis axis, Spectra spectra) {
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
                .distinct()
                .sorted()
                .toArray();
        if (!explained) {
            explained = true;
            options.explain(
                    Topic.QUANTITY,
                    starts.length == 0
                            ? "No splice lies within the bands, so --splice changes nothing."
                            : "By --splice, the detectors are joined after "
                                    + Arrays.stream(starts)
                                            .mapToObj(start -> (float) wavelengthsNm[start - 1] + " nm")
                                            .collect(Collectors.joining(" and "))
                                    + ".");
        }
        for (int pixel = 0; pixel < spectra.pixels(); pixel++) {
            for (int i = 0; i < starts.length; i++) {
                float step = step(wavelengthsNm, spectra, starts[i], pixel);
                if (i == 0) {
                    move(spectra, pixel, 0, starts[0], starts[0] - 1, step);
                } else {
                    move(
                            spectra,
                            pixel,
                            starts[i],
                            i + 1 < starts.length ? starts[i + 1] : spectra.bands(),
                            starts[i],
                            -step);
                }
            }
        }
    }

    /** Moves the bands of one detector, so that the one at its edge changes by the shift. */
    private void move(Spectra spectra, int pixel, int from, int to, int edge, float shift) {
        boolean scale = sinks(spectra, pixel, from, to, shift);
        float level = spectra.value(edge, pixel);
        float factor = level > 0 && level + shift > 0 ? (level + shift) / level : 1;
        for (int band = from; band < to; band++) {
            float value = spectra.value(band, pixel);
            spectra.values()[band * spectra.pixels() + pixel] = scale ? value * factor : value + shift;
        }
        if (scale && !warned) {
            warned = true;
            String sentence = "A shift by --splice would push a dark spectrum below zero. Such a detector was scaled "
                    + "to meet its neighbour instead, or left alone where either has no signal at the splice.";
            options.warn(sentence);
            options.explain(Topic.QUANTITY, sentence);
        }
    }

    /** Whether a shift takes more values below zero than noise has put there already. */
    private static boolean sinks(Spectra spectra, int pixel, int from, int to, float shift) {
        int excess = 0;
        for (int band = from; band < to && shift < 0; band++) {
            float value = spectra.value(band, pixel);
            if (value < 0) {
                excess--;
            } else if (value + shift < 0) {
                excess++;
            }
        }
        return excess > 0;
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
