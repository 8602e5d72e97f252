package io.beltmix.adapters.envi;

import io.beltmix.adapters.format.Source;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The size of a cube, and where it lies on the ground.
 *
 * @param placement the entries of its header that place it, each as a header has it
 * @param files its header and its data
 */
public record Grid(int samples, long lines, List<String> placement, List<Path> files) {
    private static final List<String> LISTS =
            List.of("map info", "coordinate system string", "projection info", "pixel size", "geo points", "rpc info");
    private static final List<String> NUMBERS = List.of("x start", "y start");

    /** Empty unless the file is the header or the data of an ENVI cube. */
    public static Optional<Grid> of(Path file) throws IOException {
        Optional<Path> path = EnviFiles.isHeader(file) ? Optional.of(file) : EnviFiles.headerOf(file);
        if (path.isEmpty()) {
            return Optional.empty();
        }
        Header header = new Header(Source.of(path.get()).lines());
        if (header.text("file type").orElse("").toLowerCase(Locale.ROOT).contains("library")) {
            return Optional.empty();
        }
        List<String> placement = new ArrayList<>();
        LISTS.forEach(key ->
                header.text(key).ifPresent(value -> placement.add(key + " = {" + value.replace('\n', ' ') + "}")));
        NUMBERS.forEach(key -> header.text(key).ifPresent(value -> placement.add(key + " = " + value)));
        return Optional.of(new Grid(
                (int) header.whole("samples", 1, Integer.MAX_VALUE),
                header.whole("lines", 0, Integer.MAX_VALUE),
                placement,
                Stream.concat(path.stream(), EnviFiles.dataOf(path.get()).stream())
                        .toList()));
    }
}
