package io.beltmix.console.quality;

import io.beltmix.adapters.table.CsvOut;
import io.beltmix.adapters.table.Table;
import io.beltmix.client.AnalyserClient;
import io.beltmix.client.lab.LabSheet;
import io.beltmix.client.lots.Sensors;
import io.beltmix.client.settings.Measured;
import io.beltmix.client.text.SummaryRows;
import io.beltmix.client.text.Times;
import io.beltmix.console.flags.KafkaCommand;
import io.beltmix.console.terminal.TextTable;
import io.beltmix.schemas.LabCheck;
import io.beltmix.schemas.LabResult;
import io.beltmix.streams.cluster.Cluster;
import io.beltmix.unmixing.spectrum.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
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

    @Option(
            names = "--assays",
            paramLabel = "all|NAME,NAME",
            split = ",",
            description = "Further columns to keep for 'lab learn'. Default: those with a unit in their title, "
                    + "or all for a sensor with no calibration.")
    private List<String> assays = new ArrayList<>();

    @Override
    protected void run() throws IOException {
        Cluster cluster = kafka.connect();
        Map<String, Measured> measured = Sensors.measured(cluster);
        List<LabCheck> checks = AnalyserClient.on(cluster).sendLabResults(read(cluster, measured));
        out().print("sensor,lot,start,end,material,lab,sensor_share,difference,readings,censored\n");
        checks.forEach(check -> out().print(row(check)));
        out().flush();
        Map<Boolean, List<LabCheck>> byKnown = checks.stream()
                .collect(Collectors.partitioningBy(
                        check -> measured.getOrDefault(check.getResult().getSensor(), Measured.NOTHING)
                                .named(check.getResult().getMaterial())
                                .isPresent()));
        report(byKnown.getOrDefault(true, List.of()), byKnown.getOrDefault(false, List.of()));
    }

    private void report(List<LabCheck> known, List<LabCheck> unknown) {
        long unpaired = known.stream().filter(check -> check.getReadings() == 0).count();
        if (unpaired > 0) {
            err().println("Warning: " + unpaired + " of " + known.size()
                    + " results have no good reading to pair with yet. "
                    + "They are paired when readings come. If those are in, check the lot's spelling or --zone.");
        } else if (!known.isEmpty()) {
            err().println("All " + known.size() + " results are paired. See 'beltmix lab report'.");
        }
        if (!unknown.isEmpty()) {
            String titles = unknown.stream()
                    .map(check -> check.getResult().getMaterial())
                    .distinct()
                    .collect(Collectors.joining(", "));
            err().println("The sensor does not measure " + TextTable.printable(titles) + " yet. Those " + unknown.size()
                    + " results are kept for 'beltmix lab learn'.");
        }
    }

    private List<LabResult> read(Cluster cluster, Map<String, Measured> measured) throws IOException {
        try {
            if (Files.isDirectory(sheet)) {
                throw new BadInputException("This is a folder. Give the sheet's file.");
            }
            LabSheet table = new LabSheet(Table.read(sheet), measured, assays);
            List<LabResult> results = table.results(
                    () -> Sensors.choose(cluster, sensors.named()), new LabSheet.Hints(zone, order, unit));
            if (!table.ignoredColumns().isEmpty()) {
                err().println("Columns left out: " + TextTable.printable(String.join(", ", table.ignoredColumns())));
            }
            table.lineWithNoFigure()
                    .ifPresent(line -> err().println("Cells such as 'n.d.' give no figure and were left out. "
                            + "The first is on line " + line + ". Write a share below detection like <0.5."));
            return results;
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
                .measured(result.getShare())
                .measured(sensor)
                .number(sensor - result.getShare(), 4)
                .text(Long.toString(check.getReadings()))
                .text(result.getCensored() == null ? "" : SummaryRows.word(result.getCensored()))
                .endRow()
                .take();
    }
}
