package io.beltmix.console.lab;

import io.beltmix.adapters.envi.Grid;
import io.beltmix.adapters.scan.Depths;
import io.beltmix.adapters.scan.Scan;
import io.beltmix.console.flags.CalibrationFlags;
import io.beltmix.console.flags.ReadingFlags;
import io.beltmix.console.map.ResultMap;
import io.beltmix.console.terminal.ProgressLine;
import io.beltmix.console.terminal.ResultTable;
import io.beltmix.console.terminal.Subcommand;
import io.beltmix.unmixing.spectrum.BadInputException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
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
            names = "--map",
            paramLabel = "OUT",
            description = "For one cube: also write the results as the ENVI "
                    + "image OUT.hdr and OUT.img, and as the picture OUT.png.")
    private @Nullable Path map;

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
        if (map != null && files.size() > 1) {
            throw wrongUsage("--map takes one cube at a time.");
        }
        // For one scan, reading the model and reading the scan are most of the work, so they go side by side.
        CompletableFuture<CalibrationFlags.Choice> choice =
                CompletableFuture.supplyAsync(this::openCalibrations, task -> new Thread(task).start());
        try (Scan first = Scan.open(files.get(0), reading.forUnmixing())) {
            boolean depths = Depths.among(first, files, reading.forUnmixing());
            print(FileUnmixer.await(choice), first, depths);
        } catch (BadInputException | ParameterException fault) {
            // What is wrong with the model is said first.
            FileUnmixer.await(choice);
            throw fault;
        }
    }

    private CalibrationFlags.Choice openCalibrations() {
        try {
            return calibrations.open();
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
    }

    private void print(CalibrationFlags.Choice choice, Scan first, boolean depths) throws IOException {
        try (ProgressLine progress = ProgressLine.besideResults(err());
                FileUnmixer unmixer =
                        new FileUnmixer(choice, threads, new ResultTable(choice.first(), depths, out()), progress)) {
            if (map != null) {
                try (ResultMap result = open(map, files.get(0), choice)) {
                    unmixer.print(files.get(0), first, mean, result::add);
                    result.finish(first.name());
                }
                return;
            }
            print(unmixer, files.get(0), first);
            for (Path file : files.subList(1, files.size())) {
                try (Scan scan = Scan.open(file, reading.forUnmixing())) {
                    print(unmixer, file, scan);
                }
            }
        }
    }

    private void print(FileUnmixer unmixer, Path file, Scan scan) {
        unmixer.print(file, scan, mean && !scan.isSheet(), readings -> {});
    }

    private static ResultMap open(Path map, Path cube, CalibrationFlags.Choice choice) throws IOException {
        Grid grid = Grid.of(cube)
                .orElseThrow(() ->
                        new BadInputException("A map needs an ENVI cube, and this is none. Leave out --map.").at(cube));
        ResultMap.Names names = ResultMap.Names.of(map);
        Outputs.check(map);
        for (Path output : names.all()) {
            Outputs.check(output, grid.files().toArray(Path[]::new));
        }
        return new ResultMap(names, grid, choice.first());
    }
}
