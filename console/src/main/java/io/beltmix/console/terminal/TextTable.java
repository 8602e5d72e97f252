package io.beltmix.console.terminal;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** A table for people to read. The first column is text and the others are numbers. */
public record TextTable(List<String> titles, List<List<String>> rows) {
    /** Two decimals, or a dash for a number that could not be worked out. */
    public static String number(double value) {
        return Double.isFinite(value) ? String.format(Locale.ROOT, "%.2f", Math.abs(value) < 0.005 ? 0 : value) : "-";
    }

    /** Users' text with nothing in it that a terminal would obey. */
    public static String printable(String text) {
        return text.replaceAll("\\p{Cc}", " ");
    }

    /** The table in aligned columns. */
    @Override
    public String toString() {
        List<List<String>> all = new ArrayList<>(List.of(titles));
        all.addAll(rows);
        int[] widths = IntStream.range(0, titles.size())
                .map(column -> all.stream()
                        .mapToInt(row -> row.get(column).length())
                        .max()
                        .orElseThrow())
                .toArray();
        StringBuilder text = new StringBuilder();
        for (List<String> row : all) {
            for (int column = 0; column < widths.length; column++) {
                String padding = " ".repeat(widths[column] - row.get(column).length());
                text.append(
                        column == 0 ? printable(row.get(0)) + padding : "  " + padding + printable(row.get(column)));
            }
            text.append(System.lineSeparator());
        }
        return text.toString();
    }

    /** A figure whose size is not known beforehand, with three digits or more. */
    public static String measured(double value) {
        return !Double.isFinite(value) || value == 0
                ? number(value)
                : String.format(
                        Locale.ROOT,
                        "%." + Math.max(0, Math.min(9, 2 - (int) Math.floor(Math.log10(Math.abs(value))))) + "f",
                        value);
    }
}
