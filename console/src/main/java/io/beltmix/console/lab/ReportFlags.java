package io.beltmix.console.lab;

import io.beltmix.console.report.Findings;
import io.beltmix.console.report.ReportPage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The flag for a report page, beside the findings that a command prints. */
final class ReportFlags {
    @Spec(Spec.Target.MIXEE)
    private CommandSpec spec;

    @Option(
            names = "--report",
            paramLabel = "FILE.html",
            description = "Also write the findings as one web page, with plots.")
    private @Nullable Path file;

    void check(@Nullable Path... others) throws IOException {
        Outputs.check(file, others);
    }

    void present(String title, Findings findings) throws IOException {
        findings.print(spec.commandLine().getOut(), spec.commandLine().getErr());
        if (file != null) {
            Files.writeString(file, ReportPage.html(title, findings));
        }
    }
}
