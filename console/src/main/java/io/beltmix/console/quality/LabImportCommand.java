package io.beltmix.console.quality;

import io.beltmix.adapters.table.CsvOut;
import io.beltmix.adapters.table.Table;
import io.beltmix.client.AnalyserClient;
import io.beltmix.client.lab.LabSheet;
import io.beltmix.client.settings.Calibrations;
import io.beltmix.client.text.SummaryRows;
import io.beltmix.client.text.Times;
import io.beltmix.console.flags.KafkaCommand;
import io.beltmix.console.terminal.TextTable;
import io.beltmix.schemas.LabCheck;
import io.beltmix.schemas.LabResult;
import io.beltmix.unmixing.spectrum.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "import",
        description = "Pair a sheet of lab results with what the sensor said, and print the pairs as CSV.",
        footer = "%nExample:%n  beltmix lab import assays.csv --sensor belt-1%n%nwhere assays.csv holds:%n"
                + "  lot,kaolinite,quartz%n  K-1042,77.4,8.3")
final class LabImportCommand extends KafkaCommand {

    @Parameters(
            paramLabel = "SHEET",
            description = "CSV, TSV or xlsx, with a column 'lot', or 'start' and 'end', or 'time'; "
                    + "one for each material assayed; and optionally 'sensor'.")
    private Path sheet;

    @Mixin
    private SensorFlags sensors;

    @Option(names = "--zone", paramLabel = "ZONE", description = "The sheet's time zone. Default: this machine's.")
    private ZoneId zone = ZoneId.systemDefault();

    @Option(names = "--date-order", paramLabel = "ORDER", description = "dmy or mdy, for dates such as 01/02/2026.")
    private Times.@Nullable DateOrder order;

    @Option(names = "--shares", paramLabel = "UNIT", description = "percent or fraction, where the sheet is unclear.")
    private LabSheet.@Nullable Unit unit;

    @Override
    protected void run() throws IOException {
        AnalyserClient analyser = AnalyserClient.on(kafka.connect());
        List<LabCheck> checks = analyser.sendLabResults(read(analyser.materials()));
        out().print("sensor,lot,start,end,material,lab,sensor_share,difference,readings,censored\n");
        checks.forEach(check -> out().print(row(check)));
        long unpaired =
                checks.stream().filter(check -> check.getReadings() == 0).count();
        out().flush();
        err().println(
                        unpaired == 0
                                ? "All " + checks.size() + " results are paired. See 'beltmix lab report'."
                                : "Warning: " + unpaired + " of " + checks.size() + " results have no good reading to "
                                        + "pair with yet. They are paired when readings "
                                        + "come. If those are in, check the lot's "
                                        + "spelling or --zone.");
    }

    private List<LabResult> read(Map<String, List<String>> materials) throws IOException {
        try {
            if (Files.isDirectory(sheet)) {
                throw new BadInputException("This is a folder. Give the sheet's file.");
            }
            LabSheet table = new LabSheet(Table.read(sheet), materials);
            if (!table.ignoredColumns().isEmpty()) {
                err().println("Columns left out: " + TextTable.printable(String.join(", ", table.ignoredColumns())));
            }
            table.lineWithNoFigure()
                    .ifPresent(line -> err().println("Cells such as 'n.d.' give no figure and were left out. "
                            + "The first is on line " + line + ". Write a share below detection like <0.5."));
            return table.results(
                    () -> Calibrations.choose(sensors.named(), materials.keySet()),
                    new LabSheet.Hints(zone, order, unit));
        } catch (BadInputException wrong) {
            throw wrong.at(sheet);
        }
    }

    private static String row(LabCheck check) {
        LabResult result = check.getResult();
        double sensor = Objects.requireNonNullElse(check.getSensorShare(), Double.NaN);
        return new CsvOut()
                .text(result.getSensor())
                .text(Objects.toString(result.getLot(), ""))
                .text(Objects.toString(result.getStart(), ""))
                .text(Objects.toString(result.getEnd(), ""))
                .text(result.getMaterial())
                .number(result.getShare(), 4)
                .number(sensor, 4)
                .number(sensor - result.getShare(), 4)
                .text(Long.toString(check.getReadings()))
                .text(result.getCensored() == null ? "" : SummaryRows.word(result.getCensored()))
                .endRow()
                .take();
    }
}
