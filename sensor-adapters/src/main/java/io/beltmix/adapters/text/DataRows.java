package io.beltmix.adapters.text;

import io.beltmix.adapters.format.ReadOptions;
import io.beltmix.adapters.table.Numbers;
import io.beltmix.adapters.table.Row;
import io.beltmix.unmixing.spectrum.BadInputException;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The rows of numbers in a text export, between its preamble and its closing remarks.
 *
 * @param columns those that hold numbers, and not notes
 */
record DataRows(List<Row> preamble, List<Row> rows, List<Integer> columns) {
    private static final int ROWS_THAT_MAKE_A_START = 3;

    static DataRows find(List<Row> table, ReadOptions options) {
        int start = IntStream.range(0, table.size() - 1)
                .filter(i -> startsData(table.subList(i, Math.min(table.size(), i + ROWS_THAT_MAKE_A_START))))
                .findFirst()
                .orElseThrow(() -> new BadInputException("There is no spectrum here. Beltmix looks for rows of a "
                        + "wavelength and a value, or for a header with 'file' or with wavelengths."));
        int key = numeric(table.get(start))[0];
        int width = table.get(start).width();
        while (start > 0 && table.get(start - 1).isNumber(key) && hasNoValue(table.get(start - 1), key, width)) {
            start--;
        }
        int end = table.size();
        while (!isData(table.get(end - 1), key)) {
            end--;
        }
        List<Row> rows = table.subList(start, end).stream()
                .filter(row -> !row.text().startsWith("#"))
                .toList();
        List<Integer> columns = IntStream.range(key, width)
                .filter(column -> isNumeric(rows, column))
                .boxed()
                .toList();
        if (columns.size() < 2) {
            throw rows.get(0).fault("The rows from here on need a wavelength and a value each. Export them again.");
        }
        Row last = rows.get(rows.size() - 1);
        if (last.width() < Math.min(width, columns.get(columns.size() - 1) + 1) && last.width() > key + 1) {
            throw last.fault("The last row is cut off. Copy or export the file again.");
        }
        DataRows data = new DataRows(table.subList(0, start), rows, columns);
        IntStream.of(start - 1, end)
                .filter(beside -> beside >= 0 && beside < table.size())
                .mapToObj(table::get)
                .filter(row -> row.width() == width && data.looksLikeData(row))
                .forEach(row -> options.warn("Line " + row.line() + " is not all numbers, so it was left out."));
        return data;
    }

    /** A first or last row with a typing error in it would pass for a title or a remark. */
    private boolean looksLikeData(Row row) {
        String key = row.cell(columns.get(0));
        boolean nearlyANumber = Numbers.isMissing(key) || Character.isDigit(key.charAt(key.length() - 1));
        return row.isNumber(columns.get(0)) || (nearlyANumber && row.number(columns.get(1)) % 1 > 0);
    }

    /** The numbers of a column. Those with a percent sign become fractions, and fill values become NaN. */
    double[] values(int column) {
        return rows.stream().mapToDouble(row -> row.measurement(column)).toArray();
    }

    boolean hasPercentSigns(int column) {
        return rows.stream().anyMatch(row -> row.isPercent(column));
    }

    private static boolean startsData(List<Row> run) {
        int[] first = numeric(run.get(0));
        return first.length >= 2
                && run.stream().map(DataRows::numeric).allMatch(next -> next.length >= 1 && next[0] == first[0]);
    }

    private static boolean hasNoValue(Row row, int key, int width) {
        return row.width() == width && row.cells().stream().skip(key + 1L).allMatch(Numbers::isMissing);
    }

    /** Closing remarks can begin with a number too, but words follow it. */
    private static boolean isData(Row row, int key) {
        return row.isNumber(key) && (numeric(row).length >= 2 || Numbers.isMissing(row.cell(key + 1)));
    }

    private static boolean isNumeric(List<Row> rows, int column) {
        List<Row> filled = rows.stream()
                .filter(row -> !Numbers.isMissing(row.cell(column)))
                .toList();
        if (filled.isEmpty()) {
            return rows.stream().anyMatch(row -> !row.cell(column).isEmpty());
        }
        return 2 * filled.stream().filter(row -> row.isNumber(column)).count() > filled.size();
    }

    private static int[] numeric(Row row) {
        return IntStream.range(0, row.width()).filter(row::isNumber).toArray();
    }
}
