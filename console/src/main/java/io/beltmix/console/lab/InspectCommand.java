package io.beltmix.console.lab;

import io.beltmix.console.report.AssayFindings;
import io.beltmix.console.report.Findings;
import io.beltmix.console.terminal.Subcommand;
import io.beltmix.streams.stored.StoredFiles;
import io.beltmix.unmixing.Model;
import java.io.IOException;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
        name = "inspect",
        description = "Show what a model or calibration holds.",
        footer = "%nExample:%n  beltmix inspect clay.model")
public final class InspectCommand extends Subcommand {
    @Parameters(paramLabel = "FILE", description = "A model or a calibration.")
    private Path file;

    @Override
    protected void run() throws IOException {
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
