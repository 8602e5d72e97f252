package io.beltmix.unmixing.spectrum;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * An assay is named by its title in the sheet, which may end in a unit: {@code carbon (%)}, {@code CEC [meq/100 g]} or
 * {@code Al2O3 wt%}.
 */
public final class Assays {
    /** What follows a title to name its standard deviation. */
    public static final String DEVIATION = "_sd";

    public static final int MOST = 64;

    private static final Pattern TITLE = Pattern.compile(
            "(?i)(.*?\\S)[ _]*(?:\\(((?:[^()]|\\([^()]*\\))+)\\)|\\[([^\\[\\]]+)]|((?:wt\\.? ?)?%)|(?<=[ _])(pp[mb]))");

    private static final int MOST_REMEMBERED = 4096;
    /** The stream compares titles for every frame, and taking one apart costs as much as unmixing a spectrum. */
    private static final Map<String, String> NAMES = new ConcurrentHashMap<>();

    private Assays() {}

    /** The title without its unit. */
    public static String name(String title) {
        String known = NAMES.get(title);
        if (known != null) {
            return known;
        }
        Matcher parts = TITLE.matcher(title);
        String name = parts.matches() ? parts.group(1).replaceFirst("_+$", "") : title;
        if (NAMES.size() >= MOST_REMEMBERED) {
            NAMES.clear();
        }
        NAMES.put(title, name);
        return name;
    }

    /** Empty where the title gives none. */
    public static String unit(String title) {
        Matcher parts = TITLE.matcher(title);
        return !parts.matches()
                ? ""
                : IntStream.rangeClosed(2, parts.groupCount())
                        .mapToObj(parts::group)
                        .filter(Objects::nonNull)
                        .collect(Collectors.joining())
                        .strip();
    }

    /** Whether two titles mean the same, whatever their letter case. One may leave out the unit. */
    public static boolean same(String title, String other) {
        if (title.equalsIgnoreCase(other)) {
            return true;
        }
        if (title.isEmpty()
                || !title.regionMatches(true, 0, other, 0, 1)
                || !name(title).equalsIgnoreCase(name(other))) {
            return false;
        }
        String unit = plain(unit(title));
        String otherUnit = plain(unit(other));
        return unit.isEmpty() || otherUnit.isEmpty() || unit.equals(otherUnit);
    }

    /** The places of the assays among a reading's extras. Each is followed by its standard deviation. */
    public static int[] among(List<String> extras) {
        return extras.size() < 2
                ? new int[0]
                : IntStream.range(0, extras.size() - 1)
                        .filter(place -> extras.get(place + 1).equals(extras.get(place) + DEVIATION))
                        .toArray();
    }

    private static String plain(String unit) {
        return unit.toLowerCase(Locale.ROOT).replaceAll("[\\s.]|^wt", "");
    }
}
