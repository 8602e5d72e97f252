package io.beltmix.console.lab;

import io.beltmix.console.report.Findings;
import io.beltmix.streams.stored.StoredFiles;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "inspect",
        description = "Show what a model or calibration holds.",
        footer = "%nExample:%n  beltmix inspect clay.model")
public final class InspectCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "FILE", description = "A model or a calibration.")
    private Path file;

    @Override
    public Integer call() throws IOException {
        Findings findings = StoredFiles.isCalibration(file)
                ? Findings.of(StoredFiles.readCalibration(file))
                : Findings.of(StoredFiles.readModel(file));
        // Here the notes are part of what was asked for.
        PrintWriter out = spec.commandLine().getOut();
        findings.print(out, out);
        return 0;
    }
}
