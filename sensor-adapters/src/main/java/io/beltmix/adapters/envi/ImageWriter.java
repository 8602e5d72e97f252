package io.beltmix.adapters.envi;

import io.beltmix.adapters.format.Source;
import io.beltmix.unmixing.spectrum.BadInputException;
import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.stream.Collectors;

/** Writes an ENVI image of floats, line by line. Its files get their names only when it is whole. */
public final class ImageWriter implements Closeable {
    private static final String MARK = "Beltmix map, version 1.";

    private final Path header;
    private final Path data;
    private final Path draft;
    private final Grid grid;
    private final List<String> bands;
    private final FileChannel channel;
    private final ByteBuffer buffer;
    private long lines;

    /** It replaces an image of its own making, and refuses to replace any other, which may be somebody's scan. */
    public ImageWriter(Path header, Path data, Grid grid, List<String> bands) throws IOException {
        boolean own =
                Files.exists(header) && Source.of(header).text().orElse("").contains(MARK);
        if (!own && (Files.exists(header) || Files.exists(data))) {
            throw new BadInputException("This exists, and is no map by Beltmix. Choose another name.")
                    .at(Files.exists(header) ? header : data);
        }
        this.header = header;
        this.data = data;
        this.grid = grid;
        this.bands = List.copyOf(bands);
        buffer = ByteBuffer.allocate(Math.multiplyExact(grid.samples(), bands.size() * Float.BYTES))
                .order(ByteOrder.LITTLE_ENDIAN);
        draft = data.resolveSibling(".beltmix-" + UUID.randomUUID() + ".tmp");
        channel = FileChannel.open(draft, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
    }

    /** Adds a line, whose values lie band by band. NaN stands for no data. */
    public void write(float[] line) throws IOException {
        buffer.clear().asFloatBuffer().put(line);
        while (buffer.hasRemaining()) {
            channel.write(buffer);
        }
        lines++;
    }

    public void finish(String description) throws IOException {
        channel.close();
        List<String> entries = new ArrayList<>(List.of(
                "ENVI",
                "description = {" + MARK + " " + plain(description) + "}",
                "samples = " + grid.samples(),
                "lines = " + lines,
                "bands = " + bands.size(),
                "header offset = 0",
                "file type = ENVI Standard",
                "data type = 4",
                "interleave = bil",
                "byte order = 0",
                "data ignore value = NaN",
                bands.stream()
                        .map(name -> plain(name).replace(',', ';'))
                        .collect(Collectors.joining(",\n ", "band names = {\n ", "}"))));
        entries.addAll(grid.placement());
        // No moment has the old header above the new data.
        Files.deleteIfExists(data);
        Files.write(header, entries);
        Files.move(draft, data, StandardCopyOption.ATOMIC_MOVE);
    }

    @Override
    public void close() throws IOException {
        channel.close();
        Files.deleteIfExists(draft);
    }

    /** A header has no way to quote a brace, a line break or an equals sign. */
    private static String plain(String text) {
        return text.replace('{', '(').replace('}', ')').replaceAll("[\\p{Cc}=]", " ");
    }
}
