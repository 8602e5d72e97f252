package io.beltmix.adapters.text;

import io.beltmix.adapters.format.Quantity;
import io.beltmix.adapters.format.WavelengthUnit;
import io.beltmix.adapters.table.Row;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** What the lines above a text export's numbers say of them. */
record Preamble(List<Row> rows, int width) {
    static final Pattern AXIS_TITLE =
            Pattern.compile("(?iu)^\\W*(wave|wvl|wl\\b|lambda|λ|nm\\b|[uµμ]m\\b|micron|wellenl|longueur|cm-1|1/cm)");

    private static final String SVC = "Spectra Vista SIG Data";
    private static final List<String> SVC_TITLES = List.of("nm", "reference", "target", "reflectance %");
    private static final Pattern X_UNITS = Pattern.compile("(?i)^x ?(?:units?|axis mode)\\W+(.*)");
    private static final Pattern Y_UNITS =
            Pattern.compile("(?i)^(?:y ?units?[\\s:=]+|(?=(?:reflect|absorb|transmitt)ance\\W*$))(.*)");
    private static final Pattern COUNT = Pattern.compile("(?i)^(?:channels|number of x values)\\W+(\\d{1,9})$");

    /** A column's title, with the row of units that may follow it. */
    String title(int column) {
        if (rows.stream().anyMatch(row -> row.text().contains(SVC))) {
            return column < SVC_TITLES.size() ? SVC_TITLES.get(column) : "";
        }
        for (int back = Math.min(2, rows.size()); back > 0; back--) {
            List<Row> titles = rows.subList(rows.size() - back, rows.size());
            // Two rows are titles only if the upper one names the axis, since a heading can be as wide as the table.
            if (titles.stream().allMatch(row -> row.width() >= width && namesAxis(row))
                    || (back == 1 && titles.get(0).width() == width && isFull(titles.get(0)))) {
                return titles.stream()
                        .map(row -> row.cell(column))
                        .collect(Collectors.joining(" "))
                        .strip();
            }
        }
        return "";
    }

    Optional<WavelengthUnit> unit(int column) {
        return WavelengthUnit.in(title(column))
                .or(() -> field(X_UNITS).flatMap(WavelengthUnit::in))
                .or(() -> titleLine().flatMap(WavelengthUnit::in));
    }

    /** The quantity of a column whose title names none. */
    Quantity quantity() {
        // Ocean Optics marks the start of the data so in every language, and writes counts and percent alike.
        boolean ocean = rows.stream().anyMatch(row -> row.text().startsWith(">>>>>"));
        return field(Y_UNITS)
                .or(this::perkinElmerQuantity)
                .or(() -> titleLine().filter(line -> isSplitBySpaces()))
                .flatMap(Quantity::in)
                .orElse(ocean ? Quantity.UNKNOWN : Quantity.PRESUMED);
    }

    /** The number of rows that the file says it has. */
    Optional<Integer> count() {
        return field(COUNT).map(Integer::valueOf).or(this::bareCount);
    }

    /** RELAB's files have nothing above their data but the number of rows, and are in nanometres. */
    Optional<Integer> bareCount() {
        return rows.size() == 1 && rows.get(0).text().matches("\\d{1,5}")
                ? Optional.of(Integer.valueOf(rows.get(0).text()))
                : Optional.empty();
    }

    /** PerkinElmer names the axis and the quantity on the two lines after {@code #GR}. */
    private Optional<String> perkinElmerQuantity() {
        return rows.stream()
                .map(Row::text)
                .dropWhile(line -> !line.equals("#GR"))
                .skip(2)
                .findFirst()
                .map(label -> label.equals("A") ? "absorbance" : label);
    }

    private boolean isSplitBySpaces() {
        return rows.get(rows.size() - 1).width() != width;
    }

    private boolean namesAxis(Row row) {
        boolean split = row.width() > width && isFull(row);
        return !split
                && row.cells().stream()
                        .anyMatch(cell -> AXIS_TITLE.matcher(cell).find());
    }

    private static boolean isFull(Row row) {
        return row.cells().stream().filter(cell -> !cell.isEmpty()).count() >= Math.max(2, row.width() - 1)
                && !row.cell(0).endsWith(":");
    }

    private Optional<String> titleLine() {
        return rows.stream()
                .skip(Math.max(0, rows.size() - 1))
                .map(Row::text)
                .filter(line -> AXIS_TITLE.matcher(line).find())
                .findFirst();
    }

    private Optional<String> field(Pattern pattern) {
        return rows.stream()
                .map(row -> pattern.matcher(row.text()))
                .filter(Matcher::find)
                .map(found -> found.group(1))
                .findFirst();
    }
}
