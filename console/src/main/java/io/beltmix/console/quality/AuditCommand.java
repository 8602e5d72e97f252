package io.beltmix.console.quality;

import io.beltmix.client.AnalyserClient;
import io.beltmix.client.text.ActionRows;
import io.beltmix.console.flags.KafkaCommand;
import java.io.IOException;
import picocli.CommandLine.Command;

@Command(
        name = "audit",
        description = "Print who did what and when as CSV, the oldest entry first.",
        footer = "%nExample:%n  beltmix audit > audit.csv")
public final class AuditCommand extends KafkaCommand {
    @Override
    protected void run() throws IOException {
        ActionRows.print(AnalyserClient.on(kafka.locate()).actions(), out());
    }
}
