package io.beltmix.adapters.text;

import io.beltmix.unmixing.spectrum.BadInputException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Decodes the table {@code (X++(Y..Y))} of JCAMP-DX, in its plain and compressed forms. */
final class JcampTable {
    private static final String SQUEEZED = "ihgfedcba@ABCDEFGHI";
    private static final String DIFFERENCE = "rqponmlkj%JKLMNOPQR";
    private static final String DUPLICATE = " STUVWXYZs";
    private static final Pattern COMPRESSION = Pattern.compile("[@%A-DF-Za-df-s]|[Ee](?![+-])");
    private static final Pattern DECIMAL_COMMA =
            Pattern.compile("[+-]?\\d++(,\\d++)?\\s++[+-]?\\d++,\\d++(\\s.*|[Ee].*)?");
    private static final Pattern PLAIN_TOKEN = Pattern.compile("[+-]?[\\d.]++([Ee][+-]\\d++)?|[^\\s,;]");
    private static final Pattern COMPRESSED_TOKEN = Pattern.compile("[^\\s,;][\\d.]*+");

    private final List<Double> values = new ArrayList<>();
    private final int points;
    private final Pattern token;
    private boolean inDifferences;
    private double difference;

    private JcampTable(int points, Pattern token) {
        this.points = points;
        this.token = token;
    }

    static double[] decode(List<String> lines, int points) {
        // E is both the digit 5 and an exponent mark, so the rest of the table decides.
        boolean compressed =
                lines.stream().anyMatch(line -> COMPRESSION.matcher(line).find());
        boolean commas = !compressed
                && lines.stream().noneMatch(line -> line.contains("."))
                && lines.stream().anyMatch(line -> DECIMAL_COMMA.matcher(line).matches());
        JcampTable table = new JcampTable(points, compressed ? COMPRESSED_TOKEN : PLAIN_TOKEN);
        for (int i = 0; i < lines.size(); i++) {
            table.addLine(commas ? lines.get(i).replace(',', '.') : lines.get(i), i == lines.size() - 1);
        }
        return table.values.stream().mapToDouble(value -> value).toArray();
    }

    private void addLine(String line, boolean last) {
        // The line's own X is rounded, and serves only as a check.
        List<String> tokens =
                token.matcher(line).results().skip(1).map(MatchResult::group).toList();
        boolean check = inDifferences;
        for (String text : tokens) {
            char lead = text.charAt(0);
            if (DUPLICATE.indexOf(lead) > 0) {
                double times = number(DUPLICATE.indexOf(lead) + text.substring(1), line);
                for (int i = 1; i < times; i++) {
                    add(previous(line) + (inDifferences ? difference : 0));
                }
            } else if (DIFFERENCE.indexOf(lead) >= 0) {
                difference = number(DIFFERENCE.indexOf(lead) - 9 + text.substring(1), line);
                inDifferences = true;
                add(previous(line) + difference);
            } else {
                double value = absolute(text, line);
                inDifferences = false;
                // After differences, a line repeats the last value. Some writers get it wrong on the closing line.
                if (!check) {
                    add(value);
                } else if (Math.abs(value - previous(line)) > 0.5 && !(last && tokens.size() == 1)) {
                    throw damaged(line);
                }
            }
            check = false;
        }
    }

    private static double absolute(String text, String line) {
        int digit = SQUEEZED.indexOf(text.charAt(0));
        return text.equals("?") ? Double.NaN : number(digit < 0 ? text : digit - 9 + text.substring(1), line);
    }

    private double previous(String line) {
        if (values.isEmpty()) {
            throw damaged(line);
        }
        return values.get(values.size() - 1);
    }

    private void add(double value) {
        if (values.size() == points) {
            throw new BadInputException(
                    "The table has more than the " + points + " points of NPOINTS. Export the file again.");
        }
        values.add(value);
    }

    private static double number(String text, String line) {
        try {
            return Double.parseDouble(text);
        } catch (NumberFormatException malformed) {
            throw new BadInputException(String.valueOf(damaged(line).getMessage()), malformed);
        }
    }

    private static BadInputException damaged(String line) {
        return new BadInputException("The table is damaged at or just before the line that begins '"
                + line.substring(0, Math.min(20, line.length())).strip() + "'. Export the file again.");
    }
}
