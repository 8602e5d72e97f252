package io.beltmix.console.lab;

import io.beltmix.adapters.scan.Samples;
import io.beltmix.adapters.sheet.Columns;
import io.beltmix.client.settings.Measured;
import io.beltmix.console.flags.AbsorbanceWarning;
import io.beltmix.console.flags.CalibrationFlags;
import io.beltmix.console.flags.ReadingFlags;
import io.beltmix.console.report.AssayFindings;
import io.beltmix.console.report.Findings;
import io.beltmix.console.terminal.Subcommand;
import io.beltmix.unmixing.Calibration;
import io.beltmix.unmixing.Evaluation;
import io.beltmix.unmixing.spectrum.BadInputException;
import io.beltmix.unmixing.spectrum.KnownSamples;
import io.beltmix.unmixing.spectrum.SampleSet;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
        name = "evaluate",
        description = "Print a model's errors on samples of known composition.",
        footer = "%nExample:%n  beltmix evaluate test.csv --model clay.model --report test.html")
public final class EvaluateCommand extends Subcommand {
    @Parameters(paramLabel = "SHEET", description = "Samples that the model was not trained on.")
    private Path sheet;

    @Mixin
    private CalibrationFlags calibrations;

    @Mixin
    private ReportFlags report;

    @Mixin
    private ReadingFlags reading;

    @Override
    protected void run() throws IOException {
        report.check(sheet);
        CalibrationFlags.Choice choice = calibrations.open();
        Calibration first = choice.first();
        KnownSamples samples =
                Samples.read(sheet, reading.forUnmixing(), Columns.of(first.materials(), first.assays()));
        Calibration calibration = Outputs.blaming(sheet, () -> choice.forBands(samples.bands()));
        new AbsorbanceWarning(err()).look(sheet, calibration, samples);
        report.present(
                "Evaluation on " + sheet.getFileName(), Outputs.blaming(sheet, () -> evaluate(calibration, samples)));
    }

    private static Findings evaluate(Calibration calibration, KnownSamples samples) {
        Optional<SampleSet> withShares = samples.withShares();
        if (withShares.isEmpty() && samples.assays().isEmpty()) {
            throw new BadInputException("No column holds known values. The model gives "
                    + String.join(", ", new Measured(calibration.materials(), calibration.assays()).all()) + ".");
        }
        Findings shares = withShares
                .map(known -> Findings.of(calibration, Evaluation.of(calibration, known)))
                .orElse(Findings.NONE);
        return samples.assays().isEmpty()
                ? shares
                : shares.plus(AssayFindings.ofTest(Evaluation.ofAssays(calibration, samples)));
    }
}
