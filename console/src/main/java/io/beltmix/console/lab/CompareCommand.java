package io.beltmix.console.lab;

import io.beltmix.console.flags.ReadingFlags;
import io.beltmix.console.report.Findings;
import io.beltmix.console.terminal.ProgressLine;
import io.beltmix.console.terminal.Subcommand;
import io.beltmix.unmixing.Comparison;
import io.beltmix.unmixing.Methods;
import io.beltmix.unmixing.Model;
import io.beltmix.unmixing.TrainingOptions;
import io.beltmix.unmixing.spectrum.KnownSamples;
import java.io.IOException;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
        name = "compare",
        description = "Cross-validate every method that applies, and rank them by error.",
        footer = "%nExample:%n  beltmix compare samples.csv --range 400-2400 --report methods.html")
public final class CompareCommand extends Subcommand {
    @Parameters(paramLabel = "SHEET", description = "Samples of known composition.")
    private Path sheet;

    @Mixin
    private TrainingFlags training;

    @Mixin
    private ReportFlags report;

    @Mixin
    private ReadingFlags reading;

    @Override
    protected void run() throws IOException {
        TrainingOptions options = training.options(Methods.DEFAULT);
        report.check(sheet);
        KnownSamples samples = training.read(sheet, reading.options());
        TrainingOptions complete = training.complete(options, samples, reading.options());
        Findings findings = Findings.NONE;
        try (ProgressLine progress = new ProgressLine(err())) {
            if (samples.withShares().isPresent()) {
                findings = Findings.of(Outputs.blaming(sheet, () -> Comparison.of(samples, complete, progress)));
            }
            if (!samples.assays().isEmpty()) {
                findings = findings.plus(Findings.of(
                        Outputs.blaming(sheet, () -> Model.train(samples.withoutShares(), complete, progress))));
            }
        }
        report.present("Methods compared on " + sheet.getFileName(), findings);
    }
}
