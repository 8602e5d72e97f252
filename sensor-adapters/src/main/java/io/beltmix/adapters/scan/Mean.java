package io.beltmix.adapters.scan;

import io.beltmix.unmixing.spectrum.BadInputException;
import io.beltmix.unmixing.spectrum.Bands;
import io.beltmix.unmixing.spectrum.Sample;
import io.beltmix.unmixing.spectrum.Spectra;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

/**
 * The one spectrum that a file with many stands for. Missing values stay out of each band's mean.
 *
 * @param pixels an even, repeatable draw from its spectra; empty if there is only one
 */
public record Mean(Bands bands, double[] reflectance, List<double[]> pixels) {
    /** Reads the rest of a scan. */
    public static Mean of(Scan scan) {
        Capture first = scan.next();
        if (first == null) {
            throw new BadInputException("The file holds no spectrum.").at(scan.name());
        }
        double[] sums = new double[first.bands().count()];
        long[] counts = new long[sums.length];
        List<double[]> drawn = new ArrayList<>();
        Random random = new Random(0);
        long seen = 0;
        for (Capture capture = first; capture != null; capture = scan.next()) {
            if (!capture.bands().matches(first.bands())) {
                throw new BadInputException(
                                "Its spectra have different bands, so they have no mean. Pick one with " + "FILE#NAME.")
                        .at(scan.name());
            }
            Spectra spectra = capture.spectra();
            boolean[] lit = add(spectra, sums, counts);
            for (int pixel = 0; pixel < lit.length; pixel++) {
                // Reservoir sampling, since a fixed stride would keep hitting the same columns of a camera.
                if (lit[pixel] && ++seen <= Sample.MAX_PIXELS) {
                    drawn.add(spectra.spectrum(pixel));
                } else if (lit[pixel] && random.nextDouble() * seen < Sample.MAX_PIXELS) {
                    drawn.set(random.nextInt(Sample.MAX_PIXELS), spectra.spectrum(pixel));
                }
            }
        }
        Arrays.setAll(sums, band -> sums[band] / counts[band]);
        return new Mean(first.bands(), sums, seen > 1 ? List.copyOf(drawn) : List.of());
    }

    /** Adds the pixels that have any signal, and tells which they are. */
    private static boolean[] add(Spectra spectra, double[] sums, long[] counts) {
        boolean[] lit = new boolean[spectra.pixels()];
        for (int band = 0; band < sums.length; band++) {
            for (int pixel = 0; pixel < lit.length; pixel++) {
                lit[pixel] |= Math.abs(spectra.value(band, pixel)) > 0;
            }
        }
        for (int band = 0; band < sums.length; band++) {
            for (int pixel = 0; pixel < lit.length; pixel++) {
                float value = spectra.value(band, pixel);
                if (lit[pixel] && Float.isFinite(value)) {
                    sums[band] += value;
                    counts[band]++;
                }
            }
        }
        return lit;
    }
}
