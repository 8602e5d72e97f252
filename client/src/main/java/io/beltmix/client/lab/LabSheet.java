package io.beltmix.client.lab;

import io.beltmix.adapters.table.Row;
import io.beltmix.client.settings.Calibrations;
import io.beltmix.client.text.Times;
import io.beltmix.schemas.LabResult;
import io.beltmix.streams.quality.QualityChecks;
import io.beltmix.unmixing.spectrum.BadInputException;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The lab's results as a table: a lot or a span of time in each row, and a column for each material assayed. */
public final class LabSheet {
    private final Row header;
    private final List<Row> rows;
    private final Map<String, List<String>> materials;
    private final int lot;
    private final int date;
    private final int start;
    private final int end;
    private final int sensor;

    public enum Unit {
        PERCENT,
        FRACTION
    }

    /** The assays of one material in one lot or span. */
    private record Repeats(LabResult first, List<Assay> assays) {
        LabResult result() {
            String subject = first.getLot() != null ? "lot " + first.getLot() : "the sample of " + first.getStart();
            Assay assay = Assay.ofRepeats(assays, first.getMaterial() + " in " + subject);
            return LabResult.newBuilder(first)
                    .setShare(assay.share())
                    .setCensored(assay.censored())
                    .build();
        }
    }

    /** What the user said about the sheet. */
    public record Hints(
            ZoneId zone,
            Times.@Nullable DateOrder order,
            @Nullable Unit unit) {}

    /** Finds the header among the rows, given each sensor's materials. */
    public LabSheet(List<Row> table, Map<String, List<String>> materials) {
        this.materials = materials;
        List<String> names =
                materials.values().stream().flatMap(List::stream).distinct().toList();
        header = table.stream()
                .filter(row -> names.stream().anyMatch(name -> column(row, name) >= 0))
                .findFirst()
                .orElseThrow(() -> new BadInputException("No column is named after a material. The sensors measure "
                        + (names.isEmpty() ? "nothing yet" : String.join(", ", names)) + "."));
        rows = table.subList(table.indexOf(header) + 1, table.size());
        lot = column(header, "lot", "lot id", "lot no", "lot number", "batch");
        date = column(header, "date");
        int from = column(header, "start", "from", "start time");
        start = from >= 0 ? from : column(header, "time", "timestamp", "sampled");
        end = from >= 0 ? column(header, "end", "to", "end time") : start;
        sensor = column(header, "sensor");
        if (lot < 0 && (start < 0 || end < 0)) {
            throw header.fault("The header needs a column 'lot', or 'start' and 'end', or 'time'.");
        }
    }

    /** The headings that mean nothing to us, since one may be a misspelt material. */
    public List<String> ignoredColumns() {
        List<Integer> used = Stream.concat(Stream.of(lot, date, start, end, sensor), materialColumns())
                .toList();
        return IntStream.range(0, header.width())
                .filter(column -> !used.contains(column) && !header.cell(column).isEmpty())
                .mapToObj(header::cell)
                .toList();
    }

    /** The first line that has a word such as "n.d." in place of a result. */
    public Optional<Long> lineWithNoFigure() {
        List<Integer> columns = materialColumns().toList();
        return rows.stream()
                .filter(row -> columns.stream().anyMatch(column -> Assay.saysNothing(row, column)))
                .map(Row::line)
                .findFirst();
    }

    /** One result for each sensor, subject and material. Repeated assays are averaged, and refused if they disagree. */
    public List<LabResult> results(Supplier<List<String>> unnamedSensors, Hints hints) {
        Times times = new Times(hints.zone(), hints.order() != null ? hints.order() : orderShown());
        double toPercent = unit(hints.unit()) == Unit.FRACTION ? 100 : 1;
        Map<String, Repeats> repeats = new LinkedHashMap<>();
        for (Row row : rows) {
            for (String name : row.cell(sensor).isEmpty() ? unnamedSensors.get() : List.of(row.cell(sensor))) {
                at(row, () -> Calibrations.choose(List.of(name), materials.keySet()));
                for (String material : Objects.requireNonNull(materials.get(name))) {
                    Optional<Assay> assay =
                            Assay.read(row, column(header, material)).map(cell -> cell.toPercent(toPercent));
                    if (assay.isPresent()) {
                        LabResult result = new LabResult(
                                name, null, null, null, material, assay.get().share());
                        at(row, () -> place(result, row, times));
                        repeats.computeIfAbsent(
                                        LabChecks.subject(result), key -> new Repeats(result, new ArrayList<>()))
                                .assays()
                                .add(assay.get());
                    }
                }
            }
        }
        if (repeats.isEmpty()) {
            throw header.fault("No row below this header has a result for the sensor's materials.");
        }
        return repeats.values().stream().map(Repeats::result).toList();
    }

    private void place(LabResult result, Row row, Times times) {
        if (!row.cell(lot).isEmpty()) {
            result.setLot(row.cell(lot));
        } else if (!row.cell(start).isEmpty() && !row.cell(end).isEmpty()) {
            Instant from = times.parse(dated(row, start));
            Instant to = times.parse(dated(row, end));
            if (to.isBefore(from) && isClockOnly(row.cell(end))) {
                to = times.nextDay(to);
            }
            result.setStart(from);
            result.setEnd(to);
        }
        QualityChecks.labResult(result);
    }

    private String dated(Row row, int column) {
        String day = row.cell(date).replaceFirst("[T ]00:00(:00)?$", "");
        return isClockOnly(row.cell(column)) ? (day + " " + row.cell(column)).strip() : row.cell(column);
    }

    private static boolean isClockOnly(String cell) {
        return cell.matches("\\d{1,2}:.*");
    }

    private Times.@Nullable DateOrder orderShown() {
        return rows.stream()
                .flatMap(row -> Stream.of(row.cell(date), row.cell(start), row.cell(end)))
                .map(Times::orderShownBy)
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
    }

    /** A lab may assay only some materials, so the sums of the rows need not tell percent from fractions. */
    private Unit unit(@Nullable Unit said) {
        if (said != null) {
            return said;
        }
        List<Integer> columns = materialColumns().toList();
        List<double[]> values = rows.stream()
                .map(row -> columns.stream()
                        .flatMap(column -> Assay.read(row, column).stream())
                        .filter(assay -> !assay.inPercent())
                        .mapToDouble(Assay::share)
                        .toArray())
                .filter(row -> row.length > 0)
                .toList();
        if (values.isEmpty()
                || values.stream().flatMapToDouble(DoubleStream::of).anyMatch(value -> value > 1)) {
            return Unit.PERCENT;
        }
        if (values.stream()
                .allMatch(row -> row.length > 1 && Math.abs(DoubleStream.of(row).sum() - 1) < 0.02)) {
            return Unit.FRACTION;
        }
        throw new BadInputException("No share is above 1, so they could be percent or fractions. "
                + "Give --shares percent or --shares fraction.");
    }

    private Stream<Integer> materialColumns() {
        return materials.values().stream()
                .flatMap(List::stream)
                .map(material -> column(header, material))
                .filter(column -> column >= 0)
                .distinct();
    }

    private static void at(Row row, Runnable step) {
        try {
            step.run();
        } catch (BadInputException wrong) {
            throw wrong.at("line " + row.line());
        }
    }

    /** The column with the first of the names that the row has, or -1. */
    private static int column(Row row, String... names) {
        for (String name : names) {
            int[] found = IntStream.range(0, row.width())
                    .filter(column -> plain(row.cell(column)).equals(plain(name)))
                    .toArray();
            if (found.length > 1) {
                throw row.fault("Two columns are named '" + name + "'. Keep one.");
            }
            if (found.length == 1) {
                return found[0];
            }
        }
        return -1;
    }

    /** A heading without its letter case, its unit, and its choice of spaces or underscores. */
    private static String plain(String heading) {
        return heading.toLowerCase(Locale.ROOT)
                .replaceFirst("[(\\[]?(wt\\.? ?)?%[)\\]]?$", "")
                .replaceAll("[\\s_.,]+", " ")
                .strip();
    }
}
