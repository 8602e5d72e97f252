package io.beltmix.console.lab;

import io.beltmix.adapters.scan.Mean;
import io.beltmix.adapters.scan.Samples;
import io.beltmix.adapters.scan.Scan;
import io.beltmix.adapters.sheet.Columns;
import io.beltmix.console.flags.AbsorbanceWarning;
import io.beltmix.console.flags.ReadingFlags;
import io.beltmix.console.report.Findings;
import io.beltmix.console.terminal.ProgressLine;
import io.beltmix.console.terminal.Subcommand;
import io.beltmix.schemas.Frames;
import io.beltmix.streams.stored.StoredCalibration;
import io.beltmix.streams.stored.StoredFiles;
import io.beltmix.unmixing.Calibration;
import io.beltmix.unmixing.Model;
import io.beltmix.unmixing.spectrum.KnownSamples;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "calibrate",
        description = "Fit one sensor to a model, from a few standards that it scanned.",
        footer = "%nExample:%n  beltmix calibrate standards.csv --model clay.model --sensor belt-1 --out belt-1.cal")
public final class CalibrateCommand extends Subcommand {
    @Parameters(
            paramLabel = "SHEET",
            arity = "0..1",
            description = "Its scans of known samples, or of training samples by their names. Leave it out only "
                    + "for the training sensor, with --belt.")
    private @Nullable Path sheet;

    @Option(names = "--model", required = true, paramLabel = "MODEL", description = "A model from 'train'.")
    private Path modelFile;

    @Option(names = "--sensor", required = true, paramLabel = "ID", description = "The sensor's name in the stream.")
    private String sensor;

    @Option(names = "--out", required = true, paramLabel = "FILE", description = "The calibration file to write.")
    private Path out;

    @Option(
            names = "--belt",
            paramLabel = "FILE",
            description = "A scan of the empty belt, so that bare pixels stay out of a line's mean.")
    private @Nullable Path beltFile;

    @Mixin
    private ReadingFlags reading;

    @Override
    protected void run() throws IOException {
        if (!Frames.isName(sensor)) {
            throw wrongUsage("--sensor needs " + Frames.NAME_RULE + ".");
        }
        Outputs.check(out, sheet, modelFile, beltFile);
        Model model = StoredFiles.readModel(modelFile);
        Calibration calibration = sheet == null ? null : transfer(model, sheet);
        if (beltFile != null) {
            calibration = withBelt(model, calibration, beltFile);
        }
        if (calibration == null) {
            throw wrongUsage("Give a SHEET of standards, a --belt scan, or both.");
        }
        StoredFiles.writeCalibration(out, sensor, calibration);
        Findings.of(StoredCalibration.of(sensor, calibration)).print(out(), err());
    }

    private Calibration transfer(Model model, Path file) {
        KnownSamples standards = Samples.read(file, reading.options(), Columns.of(model.materials(), model.assays()));
        new AbsorbanceWarning(err())
                .look(file, Outputs.blaming(file, () -> model.calibrate(standards.bands())), standards);
        try (ProgressLine progress = new ProgressLine(err())) {
            return Outputs.blaming(file, () -> model.calibrate(standards, progress));
        }
    }

    private Calibration withBelt(Model model, @Nullable Calibration transferred, Path file) {
        Mean belt;
        try (Scan scan = Scan.open(file, reading.forUnmixing())) {
            belt = Mean.of(scan);
        }
        return Outputs.blaming(file, () -> {
            Calibration calibration = transferred == null ? model.calibrate(belt.bands()) : transferred;
            calibration.requireBands(belt.bands());
            return calibration.withBelt(belt.pixels().isEmpty() ? List.of(belt.reflectance()) : belt.pixels());
        });
    }
}
