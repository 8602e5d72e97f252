package io.beltmix.adapters.table;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToLongFunction;
import java.util.regex.Pattern;

/** What stands between cells. A comma can also be a decimal mark, so the others go first. */
enum Separator {
    TAB('\t'),
    SEMICOLON(';'),
    BAR('|'),
    SPACES(' '),
    COMMA(',');

    private static final Pattern QUOTED = Pattern.compile("\"([^\"]*+)\"");
    private static final int SAMPLED_CHARACTERS = 2000;

    final char character;
    private final Pattern pattern;

    Separator(char character) {
        this.character = character;
        pattern = Pattern.compile(character == ' ' ? "\\h++(?!%)" : Pattern.quote(String.valueOf(character)));
    }

    /** The first separator that cuts numbers out of most of the lines from which any can be cut. */
    static Separator of(List<String> lines) {
        List<String> sample = lines.stream()
                .map(line -> line.substring(0, Math.min(line.length(), SAMPLED_CHARACTERS)))
                .map(line -> QUOTED.matcher(line).replaceAll(quoted -> isNumber(quoted.group(1)) ? "0" : "text"))
                .toList();
        long[] support = count(
                separator -> sample.stream().filter(separator::cutsNumbers).count());
        if (Arrays.stream(support).sum() == 0) {
            support = count(separator -> sample.stream()
                    .filter(line -> separator != SPACES && line.indexOf(separator.character) >= 0)
                    .count());
        }
        long most = Arrays.stream(support).max().orElse(0);
        for (int i = 0; i < support.length; i++) {
            if (2 * support[i] > most) {
                return values()[i];
            }
        }
        return COMMA;
    }

    List<String> split(String line) {
        return List.of(pattern.split(this == SPACES ? line.strip() : line, -1));
    }

    private static long[] count(ToLongFunction<Separator> lines) {
        return Arrays.stream(values()).mapToLong(lines).toArray();
    }

    private boolean cutsNumbers(String line) {
        List<String> cells = split(line);
        if (cells.size() < 2) {
            return false;
        }
        // Prose has spaces too, and so has "350, 0.18".
        return this == SPACES
                ? cells.stream().limit(2).allMatch(cell -> isNumber(cell) && !cell.endsWith(","))
                : cells.stream().anyMatch(Separator::isNumber);
    }

    private static boolean isNumber(String cell) {
        return !Double.isNaN(Numbers.EITHER.parse(cell.strip()));
    }
}
