package io.beltmix.console.lab;

import io.beltmix.adapters.scan.Scan;
import io.beltmix.console.flags.CalibrationFlags;
import io.beltmix.console.flags.ReadingFlags;
import io.beltmix.console.terminal.ProgressLine;
import io.beltmix.console.terminal.Subcommand;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "unmix",
        description = "Print the composition of each spectrum as CSV. It needs no broker.",
        footer = "%nExample:%n  beltmix unmix scans/*.txt --model clay.model > results.csv")
public final class UnmixCommand extends Subcommand {
    private static final int MOST_THREADS = 64;

    @Parameters(paramLabel = "FILE", arity = "1..*", description = "Spectra, cubes or sheets.")
    private List<Path> files;

    @Mixin
    private CalibrationFlags calibrations;

    @Option(names = "--mean", description = "One row a file: the mean of its pixels' compositions.")
    private boolean mean;

    @Option(
            names = "--threads",
            paramLabel = "N",
            description = "How many lines of a cube to unmix at once. Default: one a core, up to 4.")
    private int threads = Math.min(4, Runtime.getRuntime().availableProcessors());

    @Mixin
    private ReadingFlags reading;

    @Override
    protected void run() throws IOException {
        if (threads < 1 || threads > MOST_THREADS) {
            throw wrongUsage("--threads takes 1 to " + MOST_THREADS + ".");
        }
        try (ProgressLine progress = ProgressLine.besideResults(err());
                FileUnmixer unmixer = new FileUnmixer(calibrations.open(), threads, out(), progress)) {
            for (Path file : files) {
                try (Scan scan = Scan.open(file, reading.forUnmixing())) {
                    unmixer.print(file, scan, mean && !scan.isSheet());
                }
            }
        }
    }
}
