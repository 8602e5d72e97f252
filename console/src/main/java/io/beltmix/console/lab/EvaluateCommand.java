package io.beltmix.console.lab;

import io.beltmix.adapters.scan.Samples;
import io.beltmix.console.flags.CalibrationFlags;
import io.beltmix.console.flags.ReadingFlags;
import io.beltmix.console.report.Findings;
import io.beltmix.console.terminal.Subcommand;
import io.beltmix.unmixing.Calibration;
import io.beltmix.unmixing.Evaluation;
import io.beltmix.unmixing.spectrum.SampleSet;
import java.io.IOException;
import java.nio.file.Path;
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
        SampleSet samples = Samples.read(sheet, reading.forUnmixing());
        Calibration calibration = Outputs.blaming(sheet, () -> choice.forBands(samples.bands()));
        Evaluation evaluation = Outputs.blaming(sheet, () -> Evaluation.of(calibration, samples));
        report.present("Evaluation on " + sheet.getFileName(), Findings.of(calibration, evaluation));
    }
}
