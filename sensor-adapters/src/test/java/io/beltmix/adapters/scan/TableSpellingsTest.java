package io.beltmix.adapters.scan;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * One invented table in every combination of its spellings: a seeded sample of them, or all with
 * {@code -Dbeltmix.spellings=all}. A refusal must name a flag, and that flag must give the right reading.
 */
class TableSpellingsTest {
    private static final int SAMPLED = 500;
    private static final int BANDS = 12;
    private static final List<String> SEPARATORS = List.of(",", ";", "\t", " ");
    /** The corner cell, the form of a wavelength in a header, and the three names. */
    private static final List<List<String>> TITLES = List.of(
            List.of("sample", "#", "a", "b", "c"), List.of("Wavelength", "#", "101", "102", "103"),
            List.of("ID", "X#", "7", "8", "9"), List.of("Probe", "R_#", "1001", "1002", "1003"),
            List.of("id", "wl#@", "S201", "S305", "S410"), List.of("Wellenlänge", "@_#", "pit-a", "pit-b", "pit-c"));

    private static final List<String> UNITS = List.of("nm", "um", "cm-1");
    private static final List<String> PREAMBLES = List.of(
            "",
            "Plant 2, week 14\n\n",
            "Instrument|5521|2026|3\nGains|100|200|400\n",
            "YUNITS|ABSORBANCE\n",
            "Log(1/R)\n",
            "Checked against absorbance standard 7\n",
            "Temp:|31.2|29.8\nCoefficients:|1812.3|-0.95|0.01\n");
    private static final List<String> FOOTERS =
            List.of("", "\nExported by the lab\n", "summary", "# 3 samples, 12 bands\n");
    private static final int COMBINATIONS =
            2 * SEPARATORS.size() * 2 * TITLES.size() * UNITS.size() * PREAMBLES.size() * FOOTERS.size();

    @TempDir
    Path folder;

    private record Spelling(
            boolean inRows,
            String separator,
            boolean commas,
            List<String> titles,
            String unit,
            String preamble,
            String footer) {
        static Spelling number(int number) {
            int[] left = {number};
            IntUnaryOperator digit = base -> {
                int last = left[0] % base;
                left[0] /= base;
                return last;
            };
            Function<List<String>, String> one = list -> list.get(digit.applyAsInt(list.size()));
            return new Spelling(
                    digit.applyAsInt(2) == 0,
                    one.apply(SEPARATORS),
                    digit.applyAsInt(2) == 0,
                    TITLES.get(digit.applyAsInt(TITLES.size())),
                    one.apply(UNITS),
                    one.apply(PREAMBLES),
                    one.apply(FOOTERS));
        }

        boolean isAbsorbance() {
            return preamble.toLowerCase(Locale.ROOT).matches("(?s).*(absorbance|log).*");
        }

        String text() {
            List<String> names = new ArrayList<>(titles.subList(2, 5));
            if (footer.equals("summary")) {
                names.add("Average");
            }
            List<List<String>> cells = new ArrayList<>();
            for (int row = 0; row <= (inRows ? names.size() : BANDS); row++) {
                List<String> line = new ArrayList<>();
                for (int column = 0; column <= (inRows ? BANDS : names.size()); column++) {
                    line.add(cell(names, (inRows ? row : column) - 1, (inRows ? column : row) - 1));
                }
                cells.add(line);
            }
            return preamble.replace("|", separator)
                    + cells.stream()
                            .map(line -> String.join(separator, line) + "\n")
                            .collect(Collectors.joining())
                    + footer.replace("summary", "");
        }

        private String cell(List<String> names, int sample, int band) {
            if (band < 0) {
                return sample < 0 ? titles.get(0) : names.get(sample);
            }
            String text;
            if (sample < 0) {
                double position = unit.equals("cm-1") ? 1e7 / nm(band) : nm(band) / (unit.equals("um") ? 1000 : 1);
                text = (inRows ? titles.get(1) : "#").replace("@", unit).replace("#", written(position));
            } else {
                double value = reflectance(sample == 3 ? 1 : sample, band);
                text = written(isAbsorbance() ? -Math.log10(value) : value);
            }
            return text.contains(separator) ? '"' + text + '"' : text;
        }

        private String written(double number) {
            return new BigDecimal(number, new MathContext(7))
                    .stripTrailingZeros()
                    .toPlainString()
                    .replace('.', commas ? ',' : '.');
        }
    }

    private static double nm(int band) {
        return 1000 + 125 * band;
    }

    private static double reflectance(int sample, int band) {
        return 0.3 + 0.05 * sample + 0.1 * Math.sin(band);
    }

    @Test
    void noSpellingIsMisreadAndEachRefusalNamesTheFlagThatSettlesIt() throws IOException {
        IntStream numbers = "all".equals(System.getProperty("beltmix.spellings"))
                ? IntStream.range(0, COMBINATIONS)
                : new Random(13).ints(SAMPLED, 0, COMBINATIONS);
        Map<String, Integer> counts = new TreeMap<>();
        List<String> wrong = new ArrayList<>();
        for (int number : numbers.toArray()) {
            Spelling spelling = Spelling.number(number);
            List<Object> arguments =
                    new ArrayList<>(List.of(Files.writeString(folder.resolve("table.txt"), spelling.text())));
            Converted read = Converted.of(arguments.toArray());
            for (String flag :
                    List.of("--values=absorbance", "--wavelength-unit=" + spelling.unit, "--values=absorbance")) {
                String name = flag.substring(0, flag.indexOf('='));
                boolean fair = name.equals("--values")
                        ? spelling.preamble.startsWith("Checked")
                        : spelling.unit.equals("cm-1");
                if (fair && read.refused() && read.err().contains(name)) {
                    arguments.add(flag);
                    read = Converted.of(arguments.toArray());
                }
            }
            counts.merge(
                    arguments.stream()
                            .skip(1)
                            .map(String::valueOf)
                            .sorted()
                            .toList()
                            .toString(),
                    1,
                    Integer::sum);
            if (!isRight(read, spelling)) {
                wrong.add(spelling.text() + "gave\n" + read.out() + read.err());
            }
        }
        Files.writeString(Path.of("target", "table-spellings.txt"), counts + ", wrong: " + wrong.size() + "\n");
        assertThat(wrong.stream().limit(8)).as("%d wrong", wrong.size()).isEmpty();
    }

    private static boolean isRight(Converted read, Spelling spelling) {
        if (read.refused()
                || !read.names().equals(spelling.titles.subList(2, 5))
                || read.wavelengthsNm().length != BANDS) {
            return false;
        }
        double[] wavelengthsNm = read.wavelengthsNm();
        return IntStream.range(0, 3).allMatch(sample -> {
            double[] values = read.spectrum(sample);
            return IntStream.range(0, BANDS)
                    .allMatch(band -> Math.abs(wavelengthsNm[band] - nm(band)) < 0.01
                            && Math.abs(values[band] - reflectance(sample, band)) < 1e-5);
        });
    }
}
