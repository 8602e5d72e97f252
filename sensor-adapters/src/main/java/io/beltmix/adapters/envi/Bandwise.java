package io.beltmix.adapters.envi;

import io.beltmix.adapters.format.Axis;
import io.beltmix.adapters.format.Block;
import io.beltmix.adapters.format.Explanation.Topic;
import io.beltmix.adapters.format.Fills;
import io.beltmix.adapters.format.Quantity;
import io.beltmix.adapters.format.ReadOptions;
import io.beltmix.adapters.format.WavelengthUnit;
import io.beltmix.unmixing.spectrum.BadInputException;
import io.beltmix.unmixing.spectrum.Spectra;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What a header says of its bands and values: wavelengths, bad bands, fill value, gains and scale. */
final class Bandwise {
    private static final Pattern NAMED_WAVELENGTH = Pattern.compile("(?:.*\\()?(\\d++\\.?\\d*+) ?([^()]++)\\)?");

    /** The highest counts of 10, 12 and 14 bits. As a scale factor they may mark raw data, so the user must say. */
    private static final Set<Double> FULL_SCALES = Set.of(1023.0, 4095.0, 16383.0);

    private final ReadOptions options;
    private final Fills fills;
    private final Axis axis;
    private final Quantity quantity;
    private final float fill;
    private final float ceiling;
    private final double[] gains;
    private final double[] offsets;
    private final RangeScreen ordinary;
    private boolean saturated;

    Bandwise(Header header, int bands, DataType type, ReadOptions options) {
        this.options = options;
        fills = new Fills(options);
        // GDAL writes the wavelengths only as names, such as "400.5 Nanometers".
        Optional<double[]> listed = header.perBand("wavelength", Axis.requireCount(bands));
        double[] wavelengths = listed.or(() -> namedWavelengths(header, bands))
                .orElseThrow(() -> new BadInputException(
                        "The header lists no wavelengths. Add 'wavelength = {...}' with one for each band."));
        Optional<WavelengthUnit> unit = header.text(listed.isPresent() ? "wavelength units" : "band names")
                .flatMap(WavelengthUnit::in);
        axis = Axis.of(wavelengths, unit, options);
        if (unit.or(options::wavelengthUnit).isEmpty()) {
            options.warn("The header names no unit for its wavelengths, which were read as " + axis.bands()
                    + ". If that is wrong, add --wavelength-unit.");
        }
        // The fill value equals the data only in the precision in which that is stored.
        fill = header.number("data ignore value").orElse(Double.NaN).floatValue();
        gains = new double[bands];
        offsets = new double[bands];
        Arrays.fill(gains, 1);
        ceiling = options.asStored()
                ? Float.POSITIVE_INFINITY
                : (float) Math.min(type.ceiling, header.number("ceiling").orElse(Double.POSITIVE_INFINITY));
        ordinary = new RangeScreen(
                fill <= 0 ? Math.max(fill, Fills.HIGHEST_NEGATIVE) : Fills.HIGHEST_NEGATIVE,
                Math.min(fill > 0 ? fill : Fills.HUGE, Math.min(ceiling, Fills.HUGE)));
        boolean toReflectance = header.text("data reflectance gain values").isPresent();
        if (!options.asStored()) {
            String data = toReflectance ? "data reflectance " : "data ";
            header.perBand(data + "gain values", bands).ifPresent(given -> Arrays.setAll(gains, band -> given[band]));
            header.perBand(data + "offset values", bands)
                    .ifPresent(given -> Arrays.setAll(offsets, band -> given[band]));
            header.perBand("bbl", bands)
                    .ifPresent(good -> Arrays.setAll(gains, band -> good[band] == 0 ? Double.NaN : gains[band]));
        }
        boolean wholeNumbers = type.isInteger() && Arrays.stream(gains).noneMatch(gain -> gain < 1);
        quantity = toReflectance ? Quantity.FRACTION : quantity(header, wholeNumbers);
        explain(header);
    }

    Block block(String name, long line, float[] values) {
        int pixels = values.length / gains.length;
        if (!ordinary.passes(values)) {
            mask(values);
        }
        for (int band = 0; band < gains.length; band++) {
            if (gains[band] != 1 || offsets[band] != 0) {
                for (int i = band * pixels; i < (band + 1) * pixels; i++) {
                    values[i] = (float) (values[i] * gains[band] + offsets[band]);
                }
            }
        }
        return new Block(name, line, axis, quantity, new Spectra(gains.length, pixels, values));
    }

    private void mask(float[] values) {
        float top = Math.min(ceiling, Fills.HUGE);
        for (int i = 0; i < values.length; i++) {
            float value = values[i];
            if (value == fill || value >= top || value <= Fills.HIGHEST_NEGATIVE) {
                values[i] = value == fill || isSaturated(value) ? Float.NaN : fills.masked(value);
            }
        }
    }

    private boolean isSaturated(float value) {
        if (value < ceiling || Float.isInfinite(ceiling)) {
            return false;
        }
        if (!saturated) {
            saturated = true;
            options.explain(Topic.MASKED, "Values from " + ceiling + " up are saturated, and were masked.");
        }
        return true;
    }

    private void explain(Header header) {
        if (!Float.isNaN(fill)) {
            options.explain(Topic.MASKED, "Values of " + fill + " are masked, as 'data ignore value' says.");
        }
        long bad = Arrays.stream(gains).filter(Double::isNaN).count();
        if (bad > 0) {
            options.explain(Topic.MASKED, "The header's 'bbl' masks " + bad + " of the " + gains.length + " bands.");
        }
        if (Arrays.stream(gains).anyMatch(gain -> gain < 1 || gain > 1)
                || Arrays.stream(offsets).anyMatch(offset -> offset != 0)) {
            options.explain(Topic.QUANTITY, "Each band is multiplied by the header's gain, and its offset is added.");
        }
        List<String> labels = Stream.of("reflectance scale factor", "z plot titles")
                .flatMap(key ->
                        header.text(key).map(value -> "'" + key + " = " + value.replace('\n', ' ') + "'").stream())
                .toList();
        if (!labels.isEmpty()) {
            options.explain(Topic.QUANTITY, "The header has " + String.join(" and ", labels) + ".");
        }
        if (quantity.equals(Quantity.UNKNOWN)) {
            options.explain(Topic.QUANTITY, "The values are integers, which could be counts or scaled reflectance.");
        }
    }

    private static Optional<double[]> namedWavelengths(Header header, int bands) {
        double[] named = header.list("band names").stream()
                .map(NAMED_WAVELENGTH::matcher)
                .filter(name ->
                        name.matches() && WavelengthUnit.in(name.group(2)).isPresent())
                .mapToDouble(name -> Double.parseDouble(name.group(1)))
                .toArray();
        return named.length == bands ? Optional.of(named) : Optional.empty();
    }

    private static Quantity quantity(Header header, boolean wholeNumbers) {
        Optional<Double> scale = header.number("reflectance scale factor");
        if (scale.filter(factor -> !(factor > 0)).isPresent()) {
            throw new BadInputException("The header's 'reflectance scale factor' must be above 0. Correct it.");
        }
        return scale.filter(factor -> !wholeNumbers || (factor > 1 && !FULL_SCALES.contains(factor)))
                .map(factor -> new Quantity(Quantity.Kind.REFLECTANCE, factor))
                .or(() -> header.text("z plot titles").flatMap(Quantity::in).filter(Quantity::isSettled))
                .orElse(wholeNumbers ? Quantity.UNKNOWN : Quantity.PRESUMED);
    }
}
