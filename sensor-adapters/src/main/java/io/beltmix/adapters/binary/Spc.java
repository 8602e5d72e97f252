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
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;

/** Galactic (Thermo GRAMS) SPC files, in the current and the old layout. Each subfile is a spectrum. */
public final class Spc extends BinaryFormat {
    private static final int CURRENT = 0x4B;
    private static final int BIG_ENDIAN = 0x4C;
    private static final int OLD = 0x4D;
    private static final int SHORT_Y = 0x01;
    private static final int SUBFILES = 0x04;
    private static final int X_IN_EACH_SUBFILE = 0x40;
    private static final int EXPLICIT_X = 0x80;
    private static final int HEADER = 512;
    private static final int OLD_HEADER = 224;
    private static final int SUBFILE_HEADER = 32;
    private static final int FLOAT_EXPONENT = -128;
    private static final int MAX_SUBFILES = 100_000;

    /** What the two kinds of header have in common. */
    private record Layout(boolean old, int flags, int exponent, double[] x, int xUnit, int yUnit, int start) {
        int width() {
            return (flags & SHORT_Y) == 0 ? 4 : 2;
        }

        int subfileBytes() {
            return SUBFILE_HEADER + x.length * width();
        }
    }

    @Override
    public boolean recognises(Source source) {
        byte[] head = source.head();
        return source.text().isEmpty() && head.length > 4 && head[1] >= CURRENT && head[1] <= OLD && !isZip(source);
    }

    @Override
    List<Block> decode(ByteBuffer bytes, Source source, ReadOptions options) {
        int flags = bytes.get(0) & 0xFF;
        if (bytes.get(1) == BIG_ENDIAN || (flags & X_IN_EACH_SUBFILE) != 0) {
            throw new BadInputException("Beltmix does not read SPC files that are big-endian or have an axis for each "
                    + "subfile. Export the spectra as text or JCAMP-DX.");
        }
        Layout layout = bytes.get(1) == OLD ? old(bytes, flags) : current(bytes, flags);
        int count = subfiles(bytes, layout);
        options.explain(
                Topic.FORMAT,
                "It is an SPC file in the " + (layout.old() ? "old" : "current") + " layout, by its second byte.");
        options.explain(
                Topic.LAYOUT,
                "It holds " + (count == 1 ? "one spectrum" : count + " spectra") + " of " + layout.x().length
                        + " points.");
        options.explain(
                Topic.QUANTITY,
                "The header's code for the values is " + layout.yUnit()
                        + (quantity(layout.yUnit()).equals(Quantity.UNKNOWN)
                                ? ", which names nothing that gives reflectance."
                                : ", which stands for "
                                        + quantity(layout.yUnit())
                                                .kind()
                                                .name()
                                                .toLowerCase(Locale.ROOT)
                                                .replace('_', '-')
                                        + "."));
        options.explain(Topic.NAMES, source.naming(count));
        Fills fills = new Fills(options);
        Axis axis = Axis.of(layout.x(), unit(layout.xUnit(), options), options);
        return IntStream.range(0, count)
                .mapToObj(index -> Block.spectrum(
                        source.name(index, count),
                        axis,
                        quantity(layout.yUnit()),
                        fills.mask(values(bytes, layout, layout.start() + index * layout.subfileBytes()))))
                .toList();
    }

    private static boolean isZip(Source source) {
        return source.magic(4).equals("PK\3\4");
    }

    private static Layout current(ByteBuffer bytes, int flags) {
        int points = Axis.requireCount(bytes.getInt(4));
        boolean explicit = (flags & EXPLICIT_X) != 0;
        double[] x = explicit
                ? IntStream.range(0, points)
                        .mapToDouble(i -> bytes.getFloat(HEADER + 4 * i))
                        .toArray()
                : Axis.evenly(bytes.getDouble(8), bytes.getDouble(16), points);
        return new Layout(
                false,
                flags,
                bytes.get(3),
                x,
                bytes.get(28),
                bytes.get(29) & 0xFF,
                HEADER + (explicit ? 4 * points : 0));
    }

    private static Layout old(ByteBuffer bytes, int flags) {
        double[] x = Axis.evenly(bytes.getFloat(8), bytes.getFloat(12), (long) bytes.getFloat(4));
        return new Layout(true, flags, bytes.getShort(2), x, bytes.get(16), bytes.get(17) & 0xFF, OLD_HEADER);
    }

    /** The old layout has no count: its subfiles run to the end of the file. */
    private static int subfiles(ByteBuffer bytes, Layout layout) {
        int count = 1;
        if ((layout.flags() & SUBFILES) != 0) {
            count = layout.old()
                    ? -Math.floorDiv(layout.start() - bytes.limit(), layout.subfileBytes())
                    : bytes.getInt(24);
        }
        Objects.checkFromIndexSize(layout.start(), (long) count * layout.subfileBytes(), bytes.limit());
        if (count < 1 || count > MAX_SUBFILES) {
            throw new BadInputException(
                    "The file claims " + count + " spectra, and Beltmix reads 1 to " + MAX_SUBFILES + " in one file.");
        }
        return count;
    }

    private static double[] values(ByteBuffer bytes, Layout layout, int subfile) {
        int exponent = (layout.flags() & SUBFILES) == 0 ? layout.exponent() : bytes.get(subfile + 1);
        return IntStream.range(0, layout.x().length)
                .map(i -> subfile + SUBFILE_HEADER + i * layout.width())
                .mapToDouble(at -> {
                    if (layout.width() == 2) {
                        return Math.scalb((double) bytes.getShort(at), exponent - 16);
                    }
                    // The old layout puts the high 16 bits first.
                    int whole = Integer.rotateLeft(bytes.getInt(at), layout.old() ? 16 : 0);
                    return exponent == FLOAT_EXPONENT ? bytes.getFloat(at) : Math.scalb((double) whole, exponent - 32);
                })
                .toArray();
    }

    private static Optional<WavelengthUnit> unit(int code, ReadOptions options) {
        return switch (code) {
            case 1 -> Optional.of(WavelengthUnit.WAVENUMBERS);
            case 2 -> Optional.of(WavelengthUnit.MICROMETRES);
            case 3 -> Optional.of(WavelengthUnit.NANOMETRES);
            default ->
                Optional.of(options.wavelengthUnit()
                        .orElseThrow(() -> new BadInputException("The axis is not labelled as wavelengths or "
                                + "wavenumbers. If it is one of them, add --wavelength-unit nm, um or cm-1.")));
        };
    }

    private static Quantity quantity(int code) {
        return switch (code) {
            case 2, 10 -> Quantity.ABSORBANCE;
            case 3 -> Quantity.KUBELKA_MUNK;
            case 1, 4 -> Quantity.SIGNAL;
            case 11 -> Quantity.PERCENT;
            case 128 -> Quantity.TRANSMITTANCE;
            // Nothing says whether it is a fraction or percent.
            case 129 -> Quantity.PRESUMED;
            default -> Quantity.UNKNOWN;
        };
    }
}
