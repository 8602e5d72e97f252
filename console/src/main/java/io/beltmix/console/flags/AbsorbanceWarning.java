package io.beltmix.console.flags;

import io.beltmix.console.terminal.TextTable;
import io.beltmix.unmixing.AbsorbanceCheck;
import io.beltmix.unmixing.Calibration;
import io.beltmix.unmixing.spectrum.KnownSample;
import io.beltmix.unmixing.spectrum.KnownSamples;
import io.beltmix.unmixing.spectrum.Spectra;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Looks at some of each file's spectra, and warns once for a file whose values look like absorbance. */
public final class AbsorbanceWarning {
    private static final int EVERY = 64;
    private static final int MOST_WARNINGS = 3;

    private final PrintWriter err;
    private final Set<Path> warned = new HashSet<>();
    private @Nullable Watch watch;

    private record Watch(Calibration calibration, AbsorbanceCheck check) {}

    public AbsorbanceWarning(PrintWriter err) {
        this.err = err;
    }

    /** Takes a file's capture with its number, counted from 0. */
    public void look(Path file, long number, Calibration calibration, Spectra capture) {
        if (number % EVERY != 0 || warned.size() == MOST_WARNINGS || warned.contains(file)) {
            return;
        }
        if (watch == null || !watch.calibration.equals(calibration)) {
            watch = new Watch(calibration, new AbsorbanceCheck(calibration));
        }
        if (watch.check.suspects(capture)) {
            warned.add(file);
            err.println("Warning: " + TextTable.printable(file.toString())
                    + ": The values look like absorbance. They have the range and shape of the "
                    + "training scans only as 10^-A. If they are absorbance, add --values absorbance."
                    + (warned.size() == MOST_WARNINGS ? " (Not shown for further files.)" : ""));
        }
    }

    public void look(Path sheet, Calibration calibration, KnownSamples samples) {
        if (samples.bands().matches(calibration.bands())) {
            look(
                    sheet,
                    0,
                    calibration,
                    Spectra.of(samples.samples().stream()
                            .map(KnownSample::reflectance)
                            .toArray(double[][]::new)));
        }
    }
}
