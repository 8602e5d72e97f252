package io.beltmix.console.line;

import io.beltmix.adapters.scan.Depths;
import io.beltmix.adapters.scan.Scan;
import io.beltmix.console.broker.Pipeline;
import io.beltmix.console.flags.CalibrationFlags;
import io.beltmix.console.flags.KafkaCommand;
import io.beltmix.console.flags.ReadingFlags;
import io.beltmix.console.terminal.ProgressLine;
import io.beltmix.console.terminal.ResultTable;
import io.beltmix.unmixing.Progress;
import io.beltmix.unmixing.spectrum.BadInputException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.apache.kafka.common.KafkaException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "run",
        description = "Print the same rows as 'unmix', through Kafka and the topology. It leaves nothing behind.",
        footer = "%nExample:%n  beltmix run scans/*.txt --model clay.model > results.csv")
public final class RunCommand extends KafkaCommand {
    @Parameters(paramLabel = "FILE", arity = "1..*", description = "Spectra, cubes or sheets.")
    private List<Path> files;

    @Mixin
    private CalibrationFlags calibrations;

    @Option(names = "--mean", description = "One row a file: the mean of its pixels' compositions.")
    private boolean mean;

    @Mixin
    private ReadingFlags reading;

    @Override
    protected void run() throws IOException {
        CalibrationFlags.Choice choice = calibrations.open();
        ResultTable table = new ResultTable(choice.first(), Depths.among(files, reading.forUnmixing()), out());
        try (ProgressLine progress = ProgressLine.besideResults(err());
                Pipeline pipeline = Pipeline.temporary(kafka.given());
                FileRun run = new FileRun(pipeline, choice, table)) {
            try {
                sendAll(run, progress);
            } catch (KafkaException failure) {
                throw pipeline.cluster().explain(failure);
            }
        }
    }

    private void sendAll(FileRun run, Progress progress) {
        try {
            for (Path file : files) {
                try (Scan scan = Scan.open(file, reading.forUnmixing())) {
                    run.send(file, scan, mean && !scan.isSheet(), progress);
                }
            }
        } catch (BadInputException badFile) {
            // As in 'unmix', the rows before the fault are still printed.
            run.finish();
            throw badFile;
        }
        run.finish();
    }
}
