package io.beltmix.console.lab;

import io.beltmix.adapters.scan.Samples;
import io.beltmix.console.flags.ReadingFlags;
import io.beltmix.console.report.Findings;
import io.beltmix.console.terminal.ProgressLine;
import io.beltmix.console.terminal.Subcommand;
import io.beltmix.unmixing.Comparison;
import io.beltmix.unmixing.Methods;
import io.beltmix.unmixing.TrainingOptions;
import io.beltmix.unmixing.spectrum.SampleSet;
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
        SampleSet samples = Samples.read(sheet, reading.options());
        Comparison comparison;
        try (ProgressLine progress = new ProgressLine(err())) {
            comparison = Outputs.blaming(
                    sheet,
                    () -> Comparison.of(samples, training.withDensities(options, samples.materials()), progress));
        }
        report.present("Methods compared on " + sheet.getFileName(), Findings.of(comparison));
    }
}
