package io.beltmix.console.lab;

import io.beltmix.adapters.scan.Survey;
import io.beltmix.console.flags.ReadingFlags;
import io.beltmix.console.report.AssayFindings;
import io.beltmix.console.report.FileFindings;
import io.beltmix.console.report.Findings;
import io.beltmix.console.terminal.Subcommand;
import io.beltmix.streams.stored.StoredFiles;
import io.beltmix.unmixing.Model;
import java.io.IOException;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
        name = "inspect",
        description = "Show what a model or calibration holds, or how a file of spectra is understood, and why.",
        footer = "%nExamples:%n  beltmix inspect clay.model%n  beltmix inspect export.csv")
public final class InspectCommand extends Subcommand {
    @Parameters(paramLabel = "FILE", description = "A model, a calibration, or any file of spectra.")
    private Path file;

    @Mixin
    private ReadingFlags reading;

    @Override
    protected void run() throws IOException {
        if (!StoredFiles.isContainer(file)) {
            Survey survey = Survey.of(file, reading.options());
            FileFindings.of(survey).print(out(), out());
            if (survey.refusal().isPresent()) {
                throw survey.refusal().get();
            }
            return;
        }
        Findings findings = StoredFiles.isCalibration(file)
                ? Findings.of(StoredFiles.readCalibration(file))
                : of(StoredFiles.readModel(file));
        // Here the notes are part of what was asked for.
        findings.print(out(), out());
    }

    private static Findings of(Model model) {
        return Findings.of(model).plus(AssayFindings.ofDisturbances(model.sensitivity(), false));
    }
}
