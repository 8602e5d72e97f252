package io.beltmix.console.lab;

import io.beltmix.console.report.Findings;
import io.beltmix.console.report.ReportPage;
import io.beltmix.console.terminal.CommandPart;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flag for a report page, beside the findings that a command prints. */
final class ReportFlags extends CommandPart {
    @Option(
            names = "--report",
            paramLabel = "FILE.html",
            description = "Also write the findings as one web page, with plots.")
    private @Nullable Path file;

    void check(@Nullable Path... others) throws IOException {
        Outputs.check(file, others);
    }

    void present(String title, Findings findings) throws IOException {
        findings.print(out(), err());
        if (file != null) {
            Files.writeString(file, ReportPage.html(title, findings));
        }
    }
}
