package io.beltmix.adapters.sheet;

import io.beltmix.adapters.format.WavelengthUnit;
import io.beltmix.adapters.table.Row;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** The cells of a header that are wavelengths, such as {@code 1400}, {@code 1400 nm} or {@code X1400}. */
record Wavelengths(int[] columns, double[] positions, Optional<WavelengthUnit> unit) {
    private static final Pattern TITLE = Pattern.compile(
            "(?iu)(x|r|w|wl|wvl|nm|λ|wavelength|refl|reflectance)?[ _]?(\\d[\\d.,' ]*(?:e[+-]?\\d+)?)[_.]?(\\D.*)?");
    private static final int MAX_TITLE_LENGTH = 40;

    /** Only the commonest spelling counts, so that a material named {@code X1} stays a material. */
    static Wavelengths in(Row header) {
        Map<String, Map<Integer, Double>> bySpelling = new LinkedHashMap<>();
        for (int column = 0; column < header.width(); column++) {
            Matcher title = TITLE.matcher(header.cell(column));
            if (header.cell(column).length() > MAX_TITLE_LENGTH || !title.matches()) {
                continue;
            }
            String suffix = title.group(3) == null ? "" : title.group(3);
            double position = header.numbers().parse(title.group(2).strip().replaceFirst("\\.$", ""));
            if (position > 0 && (suffix.isEmpty() || WavelengthUnit.in(suffix).isPresent())) {
                String prefix = title.group(1) == null ? "" : title.group(1);
                String unit = WavelengthUnit.in(suffix)
                        .filter(named -> named != WavelengthUnit.NANOMETRES)
                        .map(named -> suffix)
                        .orElse("");
                bySpelling
                        .computeIfAbsent((prefix + " " + unit).toLowerCase(Locale.ROOT), key -> new LinkedHashMap<>())
                        .put(column, position);
            }
        }
        Map<Integer, Double> found = bySpelling.values().stream()
                .max(Comparator.comparingInt(Map::size))
                .orElse(Map.of());
        List<Integer> columns = List.copyOf(found.keySet());
        return new Wavelengths(
                columns.stream().mapToInt(column -> column).toArray(),
                found.values().stream().mapToDouble(position -> position).toArray(),
                columns.stream().findFirst().map(header::cell).flatMap(WavelengthUnit::in));
    }

    int count() {
        return columns.length;
    }

    boolean has(int column) {
        return Arrays.binarySearch(columns, column) >= 0;
    }

    boolean areNanometres() {
        return Arrays.stream(positions).allMatch(position -> position >= 100);
    }

    /** Whether these can be an axis, and not a row of data or a date. */
    boolean arePlausible() {
        boolean micrometres = Arrays.stream(positions).allMatch(position -> position >= 0.1 && position < 100)
                && Arrays.stream(positions).anyMatch(position -> position != Math.rint(position));
        return count() >= 2 && (areNanometres() || micrometres || unit.isPresent());
    }

    boolean areInOrder() {
        long rises = IntStream.range(1, count())
                .filter(i -> positions[i] > positions[i - 1])
                .count();
        return Math.min(rises, count() - 1 - rises) <= count() / 50;
    }
}
