package io.beltmix.adapters.scan;

import io.beltmix.adapters.envi.EnviFiles;
import io.beltmix.adapters.format.Block;
import io.beltmix.adapters.format.Blocks;
import io.beltmix.adapters.format.Corrections;
import io.beltmix.adapters.format.Quantity;
import io.beltmix.adapters.format.ReadOptions;
import io.beltmix.adapters.format.Source;
import io.beltmix.unmixing.spectrum.BadInputException;
import io.beltmix.unmixing.spectrum.Bands;
import io.beltmix.unmixing.spectrum.Spectra;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The white and dark scans of one file, and the reflectance of the white panel. Each is read when first needed. */
final class References {
    private final ReadOptions options;
    private final Corrections corrections;
    private final Optional<Path> white;
    private final Optional<Path> dark;
    private final boolean foundByName;
    private @Nullable Levels levels;
    private @Nullable Panel panel;

    /** For each band and pixel, the dark signal and 1 over the span from it to the white one. */
    private record Levels(Bands bands, float[] dark, float[] gain) {}

    private record Panel(Bands bands, double[] reflectance) {}

    References(Path file, ReadOptions options) {
        this.options = options;
        corrections = options.corrections();
        white = corrections.white().or(() -> EnviFiles.whiteOf(file));
        dark = corrections.dark().or(() -> EnviFiles.darkOf(file));
        foundByName = corrections.white().isEmpty();
    }

    /** Makes (raw - dark) / (white - dark) of the values, and tells whether there was a white scan to do so. */
    boolean apply(Quantity stated, Bands bands, Spectra spectra) {
        if (white.isEmpty() || (foundByName && stated.equals(Quantity.PRESUMED) && dark.isEmpty())) {
            return false;
        }
        if (foundByName && dark.isEmpty()) {
            throw new BadInputException(white.get().getFileName() + " has no DARKREF_ file beside it. Add --dark with "
                    + "a dark scan or, if the camera subtracts it, name the white scan with --white.");
        }
        float[] values = spectra.values();
        if (levels == null || !levels.bands().equals(bands) || levels.gain().length != values.length) {
            levels = levels(white.get(), bands, spectra.pixels());
        }
        float[] floor = levels.dark();
        float[] gain = levels.gain();
        for (int i = 0; i < values.length; i++) {
            values[i] = (values[i] - floor[i]) * gain[i];
        }
        return true;
    }

    void applyPanel(Bands bands, Spectra spectra) {
        if (corrections.panel() == 1 && corrections.panelFile().isEmpty()) {
            return;
        }
        if (panel == null || !panel.bands().equals(bands)) {
            panel = new Panel(bands, panelReflectance(bands));
        }
        float[] values = spectra.values();
        for (int band = 0; band < bands.count(); band++) {
            float factor = (float) panel.reflectance()[band];
            for (int i = band * spectra.pixels(); i < (band + 1) * spectra.pixels(); i++) {
                values[i] *= factor;
            }
        }
    }

    private Levels levels(Path whiteFile, Bands bands, int pixels) {
        float[] gain = Failures.at(whiteFile, () -> meanLine(whiteFile, bands, pixels));
        float[] floor = dark.map(file -> Failures.at(file, () -> meanLine(file, bands, pixels)))
                .orElse(new float[gain.length]);
        int dead = 0;
        for (int i = 0; i < gain.length; i++) {
            gain[i] = gain[i] > floor[i] && Float.isFinite(gain[i] - floor[i]) ? 1 / (gain[i] - floor[i]) : Float.NaN;
            dead += Float.isNaN(gain[i]) ? 1 : 0;
        }
        if (2 * dead > gain.length) {
            throw new BadInputException("The white scan " + whiteFile + " is mostly saturated, or no brighter than "
                    + "the dark one. Check that the two are not swapped, or scan the panel again.");
        }
        return new Levels(bands, floor, gain);
    }

    /** The mean over a scan's lines. A value that is saturated in any line has no mean, which would be too low. */
    private float[] meanLine(Path file, Bands bands, int pixels) throws IOException {
        double[] sums = new double[bands.count() * pixels];
        long lines = 0;
        Source source = Source.of(file);
        try (Blocks blocks = Formats.of(source).read(source, options.at(file))) {
            for (Block block = blocks.next(); block != null; block = blocks.next()) {
                Spectra line = block.axis().arrange(block.values());
                if (!block.axis().bands().matches(bands) || (line.pixels() != pixels && line.pixels() != 1)) {
                    throw new BadInputException("This reference has " + line.pixels() + " pixels and "
                            + block.axis().bands() + ", and the capture has " + pixels + " pixels and " + bands
                            + ". Take both with the same settings.");
                }
                if (block.quantity().isSettled()) {
                    throw new BadInputException("A reference must hold counts, and this file is already converted.");
                }
                Reflectance.maskSaturated(line.values(), corrections.saturation());
                for (int i = 0; i < sums.length; i++) {
                    sums[i] += line.values()[line.pixels() == pixels ? i : i / pixels];
                }
                lines++;
            }
        }
        float[] mean = new float[sums.length];
        for (int i = 0; i < sums.length; i++) {
            mean[i] = (float) (sums[i] / lines);
        }
        return mean;
    }

    /** Bands beyond the panel's certificate have no value. */
    private double[] panelReflectance(Bands bands) {
        double[] reflectance = new double[bands.count()];
        Arrays.fill(reflectance, corrections.panel());
        corrections.panelFile().ifPresent(file -> {
            try (Scan scan = Scan.open(file, ReadOptions.DEFAULTS)) {
                Mean curve = Mean.of(scan);
                double[] curveNm = curve.bands().wavelengthsNm();
                Arrays.setAll(reflectance, band -> interpolate(curveNm, curve.reflectance(), bands.nm(band)));
            }
        });
        return reflectance;
    }

    private static double interpolate(double[] wavelengthsNm, double[] values, double nm) {
        int found = Arrays.binarySearch(wavelengthsNm, nm);
        if (found >= 0) {
            return values[found];
        }
        int above = -found - 1;
        if (above == 0 || above == wavelengthsNm.length) {
            return Double.NaN;
        }
        double part = (nm - wavelengthsNm[above - 1]) / (wavelengthsNm[above] - wavelengthsNm[above - 1]);
        return values[above - 1] + part * (values[above] - values[above - 1]);
    }
}
