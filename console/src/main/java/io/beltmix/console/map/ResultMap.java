package io.beltmix.console.map;

import io.beltmix.adapters.envi.Grid;
import io.beltmix.adapters.envi.ImageWriter;
import io.beltmix.unmixing.Calibration;
import io.beltmix.unmixing.reading.Readings;
import io.beltmix.unmixing.reading.Status;
import io.beltmix.unmixing.spectrum.BadInputException;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Takes the readings of a cube line by line, and writes them as an ENVI image and a picture. */
public final class ResultMap implements Closeable {
    private final Names names;
    private final Grid grid;
    private final List<Layer> layers;
    private final ImageWriter image;
    private final Thumbnail thumbnail;
    private final float[] line;
    private long lines;

    /** The three files of a map. */
    public record Names(Path header, Path data, Path picture) {
        /** The given name may be that of any of them, or have no ending. */
        public static Names of(Path given) {
            String name = String.valueOf(given.getFileName());
            String stem = name.replaceFirst("(?i)\\.(hdr|png|img|dat|bil|raw)$", "");
            return new Names(
                    given.resolveSibling(stem + ".hdr"),
                    name.matches("(?i).*\\.(img|dat|bil|raw)") ? given : given.resolveSibling(stem + ".img"),
                    given.resolveSibling(stem + ".png"));
        }

        public List<Path> all() {
            return List.of(header, data, picture);
        }
    }

    public ResultMap(Names names, Grid grid, Calibration calibration) throws IOException {
        this.names = names;
        this.grid = grid;
        if (Files.exists(names.picture) && !Files.exists(names.header)) {
            throw new BadInputException("This exists, and belongs to no map by Beltmix. Choose another name.")
                    .at(names.picture);
        }
        layers = Layer.of(calibration.materials(), calibration.extras());
        List<Layer> shown = layers.stream()
                .filter(layer -> layer.role() != Layer.Role.NOT_SHOWN)
                .toList();
        thumbnail = new Thumbnail(grid, shown, MapPicture.side(shown.size()));
        line = new float[grid.samples() * layers.size()];
        image = new ImageWriter(
                names.header,
                names.data,
                grid,
                layers.stream().map(Layer::title).toList());
    }

    public void add(Readings readings) {
        for (int layer = 0; layer < layers.size(); layer++) {
            Layer.Value value = layers.get(layer).value();
            for (int pixel = 0; pixel < readings.pixels(); pixel++) {
                line[layer * readings.pixels() + pixel] = value.at(readings, pixel);
            }
        }
        try {
            image.write(line);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
        thumbnail.add(readings);
        lines++;
    }

    public void finish(String source) throws IOException {
        if (lines < grid.lines()) {
            throw new IOException(
                    "No map was written, as the output of the rows was closed before the cube's last line.");
        }
        String codes = Stream.of(Status.values())
                .map(status -> status.code() + " " + status.word())
                .collect(Collectors.joining(", "));
        Files.deleteIfExists(names.picture);
        image.finish("Results for " + source + ". Shares are in percent. The status is " + codes + ".");
        System.setProperty("java.awt.headless", "true");
        try {
            MapPicture.write(thumbnail, source, names.picture);
        } catch (LinkageError | InternalError | RuntimeException noFonts) {
            throw new IOException(
                    "The ENVI image is written, but not the picture: Java found no fonts (" + noFonts
                            + "). Install fontconfig and a font, such as Debian's fonts-dejavu-core.",
                    noFonts);
        }
    }

    @Override
    public void close() throws IOException {
        image.close();
    }
}
