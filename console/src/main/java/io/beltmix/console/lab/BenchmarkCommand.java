package io.beltmix.console.lab;

import io.beltmix.console.flags.CalibrationFlags;
import io.beltmix.console.terminal.ProgressLine;
import io.beltmix.console.terminal.Subcommand;
import io.beltmix.console.terminal.TextTable;
import io.beltmix.unmixing.Calibration;
import io.beltmix.unmixing.Progress;
import io.beltmix.unmixing.Throughput;
import io.beltmix.unmixing.Unmixer;
import io.beltmix.unmixing.spectrum.Spectra;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "benchmark",
        description = "Measure how many spectra a second this machine unmixes with your model.",
        footer = "%nExample:%n  beltmix benchmark --calibration camera-1.cal --pixels 384")
public final class BenchmarkCommand extends Subcommand {
    private static final int MOST_VALUES = 1 << 25;

    @Mixin
    private CalibrationFlags calibrations;

    @Option(names = "--pixels", paramLabel = "N", description = "Pixels in a camera line. Default: ${DEFAULT-VALUE}.")
    private int pixels = 640;

    @Option(names = "--seconds", paramLabel = "S", description = "How long to measure each case. Default: 4.")
    private double seconds = 4;

    @Override
    protected void run() throws IOException {
        if (!(seconds > 0 && seconds <= 600)) {
            throw wrongUsage("--seconds takes a number above 0, up to 600.");
        }
        Calibration calibration = calibrations.open().first();
        int mostPixels = MOST_VALUES / calibration.bands().count();
        if (pixels < 1 || pixels > mostPixels) {
            throw wrongUsage("--pixels takes 1 to " + mostPixels + " on these bands.");
        }
        List<List<String>> rows;
        try (ProgressLine progress = new ProgressLine(err())) {
            rows = List.of(
                    row("single spectra", calibration, 1, progress),
                    row("lines of " + pixels + " pixels", calibration, pixels, progress));
        }
        out().println("Method " + calibration.method() + ", "
                + calibration.materials().size() + " materials, " + calibration.bands() + ".");
        out().println("One thread, " + Unmixer.kernel() + ". Simulated spectra, with no files and no broker.");
        out().println();
        out().print(new TextTable(List.of("frames", "spectra/s", "frames/s"), rows));
    }

    private List<String> row(String name, Calibration calibration, int width, Progress progress) {
        progress.report("Measuring " + name);
        List<Spectra> captures = Throughput.captures(calibration, width, Math.max(1, 1_024 / width));
        double rate = Throughput.of(calibration, captures, Duration.ofMillis((long) (1_000 * seconds)));
        return List.of(
                name, String.format(Locale.ROOT, "%,.0f", rate), String.format(Locale.ROOT, "%,.0f", rate / width));
    }
}
