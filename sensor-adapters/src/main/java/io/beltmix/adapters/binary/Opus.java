package io.beltmix.adapters.binary;

import io.beltmix.adapters.format.Axis;
import io.beltmix.adapters.format.Block;
import io.beltmix.adapters.format.Explanation.Topic;
import io.beltmix.adapters.format.Fills;
import io.beltmix.adapters.format.Quantity;
import io.beltmix.adapters.format.ReadOptions;
import io.beltmix.adapters.format.Source;
import io.beltmix.adapters.format.WavelengthUnit;
import io.beltmix.unmixing.spectrum.BadInputException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/**
 * Bruker OPUS files: a directory of blocks, one of which is the result. Where the software has saved a result twice,
 * the later one counts, and {@code --as-stored} shows the earlier one after it.
 */
public final class Opus extends BinaryFormat {
    private static final int PARAMETERS = 0x10;
    private static final int MAX_ENTRIES = 1000;
    /** Reflectance, its logarithm, absorbance, Kubelka-Munk, transmittance, and last a sample's single channel. */
    private static final List<Integer> PREFERRED = List.of(12, 15, 4, 6, 5, 1);

    /** An entry of the directory. */
    private record Entry(int type, int words, int offset) {
        int quantity() {
            return type >> 10 & 0x7F;
        }

        String label() {
            return switch (quantity()) {
                case 12 -> "reflectance";
                case 15 -> "log reflectance";
                case 4 -> "absorbance";
                case 6 -> "Kubelka-Munk";
                case 5 -> "transmittance";
                case 1 -> "single channel";
                default -> "number " + quantity();
            };
        }

        boolean isCompact() {
            return (type >> 19 & 7) == 4;
        }

        /** Reports and derivatives share the low byte of a spectrum's type, so all its bits count. */
        boolean isSpectrum() {
            int channel = type >> 2 & 3;
            int rest = type & ~(1 << 30 | 0x7F << 10 | 0xF);
            return (rest == 0 || rest == 4 << 19) && channel == (quantity() == 1 ? 1 : 3);
        }
    }

    /** A block of parameters: three letters and a NUL, a type, a length in 2-byte words, and the value. */
    private record Parameters(ByteBuffer bytes, Entry entry) {
        Optional<Double> number(String name) {
            return find(name).stream()
                    .mapToObj(at -> bytes.getShort(at + 4) == 0 ? bytes.getInt(at + 8) : bytes.getDouble(at + 8))
                    .findFirst();
        }

        double required(String name) {
            return number(name)
                    .orElseThrow(() -> new BadInputException(
                            "The spectrum has no parameter " + name + ", so the file is damaged. Copy it again."));
        }

        /** The first two letters of a text, which tell the units apart. */
        String code(String name) {
            return find(name).stream()
                    .mapToObj(at -> text(at + 8, 2))
                    .findFirst()
                    .orElse("");
        }

        private OptionalInt find(String name) {
            long end = entry.offset() + 4L * entry.words();
            return IntStream.iterate(
                            entry.offset(),
                            at -> at < end && !text(at, 3).equals("END"),
                            at -> at + 8 + 2 * bytes.getChar(at + 6))
                    .filter(at -> text(at, 3).equals(name))
                    .findFirst();
        }

        private String text(int at, int length) {
            return StandardCharsets.ISO_8859_1.decode(bytes.slice(at, length)).toString();
        }
    }

    @Override
    public boolean recognises(Source source) {
        return source.magic(4).equals("\n\nþþ");
    }

    @Override
    List<Block> decode(ByteBuffer bytes, Source source, ReadOptions options) {
        int directory = bytes.getInt(12);
        List<Entry> entries = IntStream.range(0, Math.min(bytes.getInt(20), MAX_ENTRIES))
                .map(index -> directory + 12 * index)
                .mapToObj(at -> new Entry(bytes.getInt(at), bytes.getInt(at + 4), bytes.getInt(at + 8)))
                .sorted(Comparator.comparingInt(Entry::offset).reversed())
                .toList();
        // A file that is still being written has its directory before it has all its blocks.
        entries.forEach(entry -> Objects.checkFromIndexSize(entry.offset(), 4L * entry.words(), bytes.limit()));
        List<Entry> results = PREFERRED.stream()
                .map(quantity -> entries.stream()
                        .filter(entry -> entry.isSpectrum() && entry.quantity() == quantity)
                        .limit(options.asStored() ? 4 : 1)
                        .toList())
                .filter(found -> !found.isEmpty())
                .findFirst()
                .orElseThrow(() -> new BadInputException("This OPUS file holds no single spectrum; it may be a series "
                        + "or an interferogram. Extract the spectra in OPUS."));
        options.explain(Topic.FORMAT, "It is a Bruker OPUS file, by its first four bytes.");
        options.explain(
                Topic.LAYOUT,
                "Its directory lists " + entries.size()
                        + " blocks. The latest spectrum of the most useful kind is at byte "
                        + results.get(0).offset() + ".");
        options.explain(Topic.QUANTITY, "The block's type is " + results.get(0).label() + ".");
        options.explain(Topic.NAMES, source.naming(results.size()));
        entries.stream()
                .filter(entry -> entry.isSpectrum() && !results.contains(entry))
                .forEach(entry -> options.explain(
                        Topic.SKIPPED,
                        "The spectrum at byte " + entry.offset() + " (" + entry.label() + ") was not read."));
        return IntStream.range(0, results.size())
                .mapToObj(i -> block(source.name(i, results.size()), bytes, results.get(i), entries, options))
                .toList();
    }

    private static Block block(String name, ByteBuffer bytes, Entry data, List<Entry> entries, ReadOptions options) {
        Parameters parameters = entries.stream()
                .filter(entry -> entry.type() == (data.type() | PARAMETERS))
                .map(entry -> new Parameters(bytes, entry))
                .filter(candidate -> candidate.required("NPT") <= data.words())
                .min(Comparator.comparingDouble(candidate -> mismatch(data, candidate)))
                .orElseThrow(() -> new BadInputException(
                        "The spectrum has no parameters that fit it, so the file is damaged. Copy it again."));
        double[] values = new Fills(options).mask(values(data, parameters));
        WavelengthUnit unit = switch (parameters.code("DXU")) {
            case "WN", "" -> WavelengthUnit.WAVENUMBERS;
            case "MI" -> WavelengthUnit.MICROMETRES;
            default ->
                options.wavelengthUnit()
                        .orElseThrow(() -> new BadInputException("The axis is not labelled as wavenumbers or "
                                + "micrometres. Add --wavelength-unit nm, um or cm-1."));
        };
        double[] x = Axis.evenly(parameters.required("FXV"), parameters.required("LXV"), values.length);
        Quantity quantity = switch (data.quantity()) {
            case 12 -> Quantity.FRACTION;
            case 4, 15 -> Quantity.ABSORBANCE;
            case 6 -> Quantity.KUBELKA_MUNK;
            case 5 -> Quantity.TRANSMITTANCE;
            default -> Quantity.SIGNAL;
        };
        return Block.spectrum(name, Axis.of(x, Optional.of(unit), options), quantity, values);
    }

    /** Two results can have the same type, and then only their highest values tell whose parameters are whose. */
    private static double mismatch(Entry data, Parameters candidate) {
        double highest = Arrays.stream(values(data, candidate)).max().orElseThrow();
        return Math.abs(highest - candidate.number("MXY").orElse(highest));
    }

    /** A block can be longer than its spectrum. The padding comes last, or first in a compact block. */
    private static double[] values(Entry data, Parameters parameters) {
        ByteBuffer bytes = parameters.bytes();
        int points = Axis.requireCount((long) parameters.required("NPT"));
        int start = data.offset() + (data.isCompact() ? 4 * (data.words() - points) : 0);
        double factor = parameters.number("CSF").orElse(1.0);
        boolean integers = parameters.number("DPF").orElse(1.0) == 2;
        return IntStream.range(0, points)
                .map(i -> start + 4 * i)
                .mapToDouble(at -> factor * (integers ? bytes.getInt(at) : (double) bytes.getFloat(at)))
                .toArray();
    }
}
