package io.beltmix.adapters.scan;

import io.beltmix.adapters.envi.EnviFiles;
import io.beltmix.adapters.format.Block;
import io.beltmix.adapters.format.Blocks;
import io.beltmix.adapters.format.Corrections;
import io.beltmix.adapters.format.Explanation.Topic;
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
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The white and dark scans of one file, and the reflectance of the white panel. Each is read when first needed. */
final class References {
    /** The error in reflectance that a dark scan of another exposure may cause: less than a good camera's noise. */
    private static final double MAX_DARK_ERROR = 0.001;

    private final Path capture;
    private final ReadOptions options;
    private final Corrections corrections;
    private final Optional<Path> white;
    private final Optional<Path> dark;
    private final boolean foundByName;
    private @Nullable Levels levels;
    private @Nullable Panel panel;

    /** For each band and pixel, the dark signal and 1 over the span from it to the white one. */
    private record Levels(Bands bands, float[] dark, float[] gain) {}

    /** A reference's mean line, band by band. */
    private record Reference(Path file, Exposure exposure, float[] mean) {}

    private record Panel(Bands bands, double[] reflectance) {}

    References(Path file, ReadOptions options) {
        capture = file;
        this.options = options;
        corrections = options.corrections();
        white = corrections.white().or(() -> EnviFiles.whiteOf(file));
        dark = corrections.dark().or(() -> EnviFiles.darkOf(file));
        foundByName = corrections.white().isEmpty();
    }

    /** Makes (raw - dark) / (white - dark) of the values, and tells whether there was a white scan to do so. */
    boolean apply(Block block, Spectra spectra) {
        Quantity stated = block.quantity();
        Bands bands = block.axis().bands();
        if (white.isEmpty() || (foundByName && stated.equals(Quantity.PRESUMED) && dark.isEmpty())) {
            return false;
        }
        if (foundByName && dark.isEmpty()) {
            throw new BadInputException(white.get().getFileName() + " has no DARKREF_ file beside it. Add --dark with "
                    + "a dark scan or, if the camera subtracts it, name the white scan with --white.");
        }
        float[] values = spectra.values();
        if (levels == null || !levels.bands().equals(bands) || levels.gain().length != values.length) {
            levels = levels(white.get(), block);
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
            options.explain(
                    Topic.QUANTITY, "The values are multiplied by the white panel's reflectance, from --panel.");
        }
        float[] values = spectra.values();
        for (int band = 0; band < bands.count(); band++) {
            float factor = (float) panel.reflectance()[band];
            for (int i = band * spectra.pixels(); i < (band + 1) * spectra.pixels(); i++) {
                values[i] *= factor;
            }
        }
    }

    /** (raw - dark) / (white - the white's dark), times the white's exposure over the capture's. */
    private Levels levels(Path whiteFile, Block block) {
        int pixels = block.values().pixels();
        Reference bright = reference(whiteFile, block);
        Exposure exposure = toAllowFor(bright, block);
        Reference floor = dark.map(file -> reference(file, block))
                .orElseGet(() -> new Reference(whiteFile, Exposure.UNKNOWN, new float[bright.mean().length]));
        Reference whiteFloor = EnviFiles.darkOfWhite(capture, whiteFile)
                .filter(file -> bright.exposure().differsFrom(exposure))
                .map(file -> reference(file, block))
                .orElse(floor);
        double[] longer = Failures.at(whiteFile, () -> exposure.over(bright.exposure(), block.axis()));
        float[] gain = new float[bright.mean().length];
        int dead = 0;
        for (int i = 0; i < gain.length; i++) {
            float span = (float) ((bright.mean()[i] - whiteFloor.mean()[i]) * longer[i / pixels]);
            gain[i] = span > 0 && Float.isFinite(span) ? 1 / span : Float.NaN;
            dead += Float.isNaN(gain[i]) ? 1 : 0;
        }
        if (2 * dead > gain.length) {
            throw new BadInputException("The white scan " + whiteFile + " is mostly saturated, or no brighter than "
                    + "the dark one. Check that the two are not swapped, or scan the panel again.");
        }
        if (darkError(floor, exposure, block, i -> gain[i]) > MAX_DARK_ERROR) {
            throw new BadInputException("The dark scan " + floor.file() + " has another exposure (" + floor.exposure()
                    + ") than the capture (" + exposure
                    + "), and the dark signal depends on it. Add --dark with a dark scan of the capture's exposure.");
        }
        // A dark scan that names no exposure is taken to have the capture's.
        Reference assumed = new Reference(
                whiteFloor.file(),
                whiteFloor.equals(floor) ? floor.exposure().or(exposure) : whiteFloor.exposure(),
                whiteFloor.mean());
        if (darkError(assumed, bright.exposure(), block, i -> gain[i] * longer[i / pixels]) > MAX_DARK_ERROR) {
            throw new BadInputException("The white scan " + whiteFile + " has another exposure (" + bright.exposure()
                    + ") than the dark one ("
                    + assumed.exposure()
                    + "), and the dark signal depends on it. Add " + "--white with a scan of the capture's exposure, "
                    + "or put a dark scan of the white one's exposure beside "
                    + "it, with DARKREF_ before the white one's name.");
        }
        explain(bright, dead);
        return new Levels(block.axis().bands(), floor.mean(), gain);
    }

    /** The capture's exposure, or the white scan's where the difference does not count. */
    private Exposure toAllowFor(Reference bright, Block block) {
        Exposure exposure =
                Failures.at(capture, () -> Exposure.of(capture, block.values().bands()));
        if (!exposure.differsFrom(bright.exposure())) {
            return exposure;
        }
        String difference = "The white scan has another exposure or gain (" + bright.exposure() + ") than the capture ("
                + exposure + ")";
        boolean radiance = exposure.radiance() && bright.exposure().radiance();
        // Specim's radiance keeps the exposure in its header, and looks like counts but for having no dark scan.
        if (!radiance
                && (dark.isEmpty()
                        || !exposure.convertsTo(bright.exposure())
                        || exposure.radiance()
                        || bright.exposure().radiance())) {
            throw new BadInputException(difference
                    + ". Add --white with a scan of the same settings. For a "
                    + "camera's counts, --dark lets Beltmix allow for an exposure. "
                    + "If both are radiance, add the line 'data units = radiance' to both headers.");
        }
        String sentence = difference
                + (radiance
                        ? ". Both headers speak of radiance, so that was not allowed for."
                        : ". Its counts are scaled to match.");
        options.warn(sentence);
        options.explain(Topic.QUANTITY, sentence);
        return radiance ? bright.exposure() : exposure;
    }

    /**
     * The most by which a dark scan moves the mean reflectance when it serves another exposure. One scan cannot tell
     * the fixed offset from the dark current, which grows with time, so all of it may be either.
     */
    private static double darkError(Reference dark, Exposure served, Block block, IntToDoubleFunction perCount) {
        double[] longer = Failures.at(dark.file(), () -> served.over(dark.exposure(), block.axis()));
        int pixels = block.values().pixels();
        int[] alive = IntStream.range(0, dark.mean().length)
                .filter(i -> Double.isFinite(perCount.applyAsDouble(i) * dark.mean()[i]))
                .toArray();
        double doubt = Arrays.stream(alive)
                .mapToDouble(i -> Math.abs(dark.mean()[i] * (longer[i / pixels] - 1)))
                .sum();
        return doubt
                / Arrays.stream(alive)
                        .mapToDouble(i -> 1 / perCount.applyAsDouble(i))
                        .sum();
    }

    private void explain(Reference bright, int dead) {
        options.explain(
                Topic.QUANTITY,
                "The values are taken as counts, and divided by the white scan "
                        + bright.file().getFileName()
                        + (foundByName ? ", which lies beside the file." : ", from --white.")
                        + dark.map(file -> " The dark scan " + file.getFileName() + " is subtracted first.")
                                .orElse(""));
        if (dead > 0) {
            options.explain(
                    Topic.MASKED,
                    "The white scan is saturated, missing or no brighter than the dark one in " + dead + " of a line's "
                            + bright.mean().length + " values, which are masked.");
        }
    }

    private Reference reference(Path file, Block block) {
        return Failures.at(file, () -> {
            float[] mean = meanLine(file, block.axis().bands(), block.values().pixels());
            return new Reference(file, Exposure.of(file, block.values().bands()), mean);
        });
    }

    /** The mean over a scan's lines. A value that is saturated in any line has no mean, which would be too low. */
    private float[] meanLine(Path file, Bands bands, int pixels) throws IOException {
        double[] sums = new double[bands.count() * pixels];
        long lines = 0;
        Source source = Source.of(file);
        try (Blocks blocks = Formats.of(source).read(source, options.at(file).explainingTo(ofTheReference -> {}))) {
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
