package io.beltmix.adapters.tsg;

import io.beltmix.adapters.format.Axis;
import io.beltmix.adapters.format.Block;
import io.beltmix.adapters.format.Blocks;
import io.beltmix.adapters.format.Explanation.Topic;
import io.beltmix.adapters.format.Fills;
import io.beltmix.adapters.format.Format;
import io.beltmix.adapters.format.Quantity;
import io.beltmix.adapters.format.ReadOptions;
import io.beltmix.adapters.format.Source;
import io.beltmix.unmixing.spectrum.BadInputException;
import io.beltmix.unmixing.spectrum.Spectra;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A TSG data set, named by either its .tsg or its .bip file. The spectra are read one at a time. */
public final class Tsg implements Format {
    private static final String HEADER = ".tsg";
    private static final String DATA = ".bip";
    private static final Pattern OWN_SECTION =
            Pattern.compile("(?im)^(\\[(sample headers|wavelength specs)]|lastsample *=)");
    /** The spectra, and then as many numbers again that TSG has derived from them. */
    private static final int PLANES = 2;

    /** The .tsg file that describes this .bip file. */
    public static Optional<Path> headerOf(Path data) {
        return endsIn(data, DATA) ? beside(data, HEADER) : Optional.empty();
    }

    /** The .bip file of this .tsg file. */
    public static Optional<Path> dataOf(Path header) {
        return endsIn(header, HEADER) ? beside(header, DATA) : Optional.empty();
    }

    @Override
    public boolean recognises(Source source) {
        return isHeader(source)
                || headerOf(source.path()).isPresent()
                || (endsIn(source.path(), DATA) && source.text().isEmpty());
    }

    @Override
    public Blocks read(Source source, ReadOptions options) throws IOException {
        Source text =
                isHeader(source) ? source : Source.of(headerOf(source.path()).orElseThrow(() -> lone(source)));
        TsgHeader header = new TsgHeader(text.lines());
        int count = header.count("lastsample");
        int bands = Axis.requireCount(header.count("lastband"));
        Path data = isHeader(source)
                ? beside(source.path(), DATA)
                        .orElseThrow(() -> new BadInputException("The .bip file with the spectra of this TSG header is "
                                + "missing. Put it beside the header, with the same name."))
                : source.path();
        long expected = (long) PLANES * count * bands * Float.BYTES;
        if (Files.size(data) != expected) {
            throw new BadInputException("The TSG header claims " + count + " spectra of " + bands
                    + " bands, which take " + expected + " bytes, but " + data.getFileName() + " has "
                    + Files.size(data) + ". It is cut off, or belongs to another header: copy both again.");
        }
        options.explain(
                Topic.FORMAT,
                "It is a TSG data set, by the sections of " + text.name() + ". The spectra are in " + data.getFileName()
                        + ".");
        options.explain(Topic.LAYOUT, "By [coordinates], it has " + count + " spectra of " + bands + " bands.");
        options.explain(
                Topic.SKIPPED,
                "The second half of " + data.getFileName() + " holds TSG's own results, and no spectra.");
        Axis axis = header.axis(bands, options);
        Quantity quantity = header.quantity(options);
        List<TsgHeader.Entry> entries = header.entries(count);
        long depths =
                entries.stream().filter(entry -> entry.depth().isPresent()).count();
        options.explain(
                Topic.NAMES,
                entries.isEmpty()
                        ? source.naming(count)
                        : "The names are those in [sample headers], where " + depths + " of the " + count
                                + " have a depth 'D'.");
        IntFunction<String> name =
                index -> entries.isEmpty() || entries.get(index).name().isEmpty()
                        ? text.name(index, count)
                        : entries.get(index).name();
        int first = source.pick().isEmpty()
                ? 0
                : Blocks.find(
                        source.pick(), IntStream.range(0, count).mapToObj(name).toList());
        Fills fills = new Fills(options);
        return new Plane(data, bands, first, source.pick().isEmpty() ? count : first + 1, (index, values) -> {
            for (int band = 0; band < bands; band++) {
                values[band] = fills.masked(values[band]);
            }
            OptionalDouble depth = entries.isEmpty()
                    ? OptionalDouble.empty()
                    : entries.get(index).depth();
            return new Block(name.apply(index), Block.NO_LINE, axis, quantity, new Spectra(bands, 1, values), depth);
        });
    }

    /** A long description can push the format's own sections out of the first bytes, and then the ending counts. */
    private static boolean isHeader(Source source) {
        return source.text()
                .filter(text -> text.strip().startsWith("[")
                        ? endsIn(source.path(), HEADER)
                                || OWN_SECTION.matcher(text).find()
                        : dataOf(source.path()).isPresent())
                .isPresent();
    }

    private static BadInputException lone(Source data) {
        return new BadInputException(
                data.magic(16).equals("CoreLog Linescan")
                        ? "This is HyLogger's photograph of the core, and holds no spectra. Name the .tsg file."
                        : "A .bip file needs its header, which is missing. Put the .tsg file "
                                + "(TSG) or the .hdr file (ENVI) beside it, with the same name.");
    }

    private static boolean endsIn(Path file, String ending) {
        return file.toString().toLowerCase(Locale.ROOT).endsWith(ending);
    }

    private static Optional<Path> beside(Path file, String ending) {
        String stem = String.valueOf(file.getFileName()).replaceFirst("\\.[^.]*$", "");
        return Stream.of(ending, ending.toUpperCase(Locale.ROOT))
                .map(end -> file.resolveSibling(stem + end))
                .filter(Files::isRegularFile)
                .findFirst();
    }

    private static final class Plane implements Blocks {
        private final FileChannel channel;
        private final ByteBuffer buffer;
        private final int end;
        private final BiFunction<Integer, float[], Block> decoder;
        private int index;

        Plane(Path data, int bands, int first, int end, BiFunction<Integer, float[], Block> decoder)
                throws IOException {
            this.end = end;
            this.decoder = decoder;
            index = first;
            buffer = ByteBuffer.allocate(bands * Float.BYTES).order(ByteOrder.LITTLE_ENDIAN);
            channel = FileChannel.open(data);
        }

        @Override
        public @Nullable Block next() throws IOException {
            if (index >= end) {
                return null;
            }
            buffer.clear();
            while (buffer.hasRemaining()) {
                if (channel.read(buffer, (long) index * buffer.capacity() + buffer.position()) < 0) {
                    throw new BadInputException("The .bip file became shorter while it was read. Read it again.");
                }
            }
            float[] values = new float[buffer.capacity() / Float.BYTES];
            buffer.flip().asFloatBuffer().get(values);
            return decoder.apply(index++, values);
        }

        @Override
        public void skip(long count) {
            index += (int) Math.min(count, end - index);
        }

        @Override
        public void close() throws IOException {
            channel.close();
        }
    }
}
