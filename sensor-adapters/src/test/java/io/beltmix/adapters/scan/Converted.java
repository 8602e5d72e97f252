package io.beltmix.adapters.scan;

import static org.assertj.core.api.Assertions.assertThat;

import io.beltmix.adapters.format.Corrections;
import io.beltmix.adapters.format.Quantity;
import io.beltmix.adapters.format.ReadOptions;
import io.beltmix.adapters.format.TextHints;
import io.beltmix.adapters.format.WavelengthUnit;
import io.beltmix.unmixing.spectrum.BadInputException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Files read into a table of spectra, with the warnings on the way, or the refusal that ended it. */
record Converted(String out, String err, boolean refused) {
    /** Takes paths, and the options as the flags that the readers' messages name. */
    static Converted of(Object... arguments) {
        List<Path> files = new ArrayList<>();
        Map<String, String> flags = new HashMap<>();
        for (int index = 0; index < arguments.length; index++) {
            String[] flag = arguments[index].toString().split("=", 2);
            if (!flag[0].startsWith("--")) {
                files.add(Path.of(arguments[index].toString()));
            } else if (flag.length == 2 || flag[0].equals("--as-stored")) {
                flags.put(flag[0], flag[flag.length - 1]);
            } else {
                flags.put(flag[0], arguments[++index].toString());
            }
        }
        StringWriter out = new StringWriter();
        StringBuilder err = new StringBuilder();
        try {
            SpectraCsv.print(files, options(flags, err::append), new PrintWriter(out));
            return new Converted(out.toString(), err.toString(), false);
        } catch (BadInputException refusal) {
            return new Converted(out.toString(), err + refusal.getMessage(), true);
        }
    }

    Converted done() {
        assertThat(refused).as(err).isFalse();
        return this;
    }

    String error() {
        assertThat(refused).as(out + err).isTrue();
        return err;
    }

    /** The lines below the header. */
    List<String> rows() {
        return done().out.lines().skip(1).toList();
    }

    List<String> names() {
        return rows().stream().map(row -> row.substring(0, row.indexOf(','))).toList();
    }

    /** The value of the band at a wavelength. */
    double at(int row, double nm) {
        double[] wavelengthsNm = wavelengthsNm();
        return spectrum(row)[
                IntStream.range(0, wavelengthsNm.length)
                        .filter(band -> Math.abs(wavelengthsNm[band] - nm) < 0.01)
                        .findFirst()
                        .orElseThrow()];
    }

    double[] wavelengthsNm() {
        return Stream.of(done().out.lines().findFirst().orElseThrow().split(","))
                .skip(1)
                .mapToDouble(Double::parseDouble)
                .toArray();
    }

    double[] spectrum(int row) {
        String[] cells = rows().get(row).split(",");
        return Stream.of(cells)
                .skip(cells.length - wavelengthsNm().length)
                .mapToDouble(Double::parseDouble)
                .toArray();
    }

    private static ReadOptions options(Map<String, String> flags, Consumer<String> warnings) {
        Function<String, Optional<String>> flag = name -> Optional.ofNullable(flags.get(name));
        Optional<String> panelFile = flag.apply("--panel").filter(panel -> Files.exists(Path.of(panel)));
        Corrections corrections = new Corrections(
                flag.apply("--white").map(Path::of),
                flag.apply("--dark").map(Path::of),
                panelFile.isPresent() ? 1 : Double.parseDouble(flags.getOrDefault("--panel", "1")),
                panelFile.map(Path::of),
                Double.parseDouble(flags.getOrDefault("--saturation", "Infinity")),
                flag
                        .apply("--bad-bands")
                        .map(Converted::numbers)
                        .map(ends -> new Corrections.Range(ends.get(0), ends.get(1)))
                        .stream()
                        .toList(),
                flag.apply("--splice").map(places -> places.equals("auto") ? List.of() : numbers(places)));
        return new ReadOptions(
                        flag.apply("--wavelength-unit").flatMap(WavelengthUnit::in),
                        flag.apply("--values").map(Converted::quantity),
                        corrections,
                        flags.containsKey("--as-stored")
                                ? ReadOptions.Purpose.AS_STORED
                                : ReadOptions.Purpose.REFLECTANCE,
                        warnings)
                .withHints(new TextHints(
                        flag.apply("--spectra-in")
                                .map(way -> TextHints.Orientation.valueOf(way.toUpperCase(Locale.ROOT))),
                        Integer.parseInt(flags.getOrDefault("--header-line", "0")),
                        flag.apply("--name-column"),
                        flag.apply("--value-column"),
                        flag.apply("--wavelengths").map(Path::of)));
    }

    private static Quantity quantity(String name) {
        return switch (name) {
            case "fraction" -> Quantity.FRACTION;
            case "percent" -> Quantity.PERCENT;
            case "absorbance" -> Quantity.ABSORBANCE;
            default -> new Quantity(Quantity.Kind.REFLECTANCE, Double.parseDouble(name));
        };
    }

    private static List<Double> numbers(String text) {
        return Stream.of(text.split("[-,]")).map(Double::valueOf).toList();
    }
}
