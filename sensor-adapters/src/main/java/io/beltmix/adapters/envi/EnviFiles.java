package io.beltmix.adapters.envi;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** How the files of one ENVI capture find each other by name. */
public final class EnviFiles {
    private static final String HEADER = ".hdr";
    private static final List<String> DATA =
            List.of("", ".img", ".dat", ".raw", ".sli", ".hyspex", ".bil", ".bip", ".bsq");
    private static final String WHITE = "WHITEREF_";
    private static final String DARK = "DARKREF_";

    private EnviFiles() {}

    public static boolean isHeader(Path file) {
        return name(file).toLowerCase(Locale.ROOT).endsWith(HEADER);
    }

    public static Optional<Path> dataOf(Path header) {
        return firstExisting(header, Stream.of(stem(header)), DATA).filter(data -> !data.equals(header));
    }

    /** The header that describes this data file. */
    public static Optional<Path> headerOf(Path data) {
        return firstExisting(data, Stream.of(name(data), stem(data)), List.of(HEADER))
                .filter(header -> dataOf(header).equals(Optional.of(data)));
    }

    /** The white reference that a Specim camera saves beside a capture. */
    public static Optional<Path> whiteOf(Path capture) {
        return reference(WHITE, capture);
    }

    public static Optional<Path> darkOf(Path capture) {
        return reference(DARK, capture);
    }

    public static boolean isReference(Path file) {
        return name(file).startsWith(WHITE) || name(file).startsWith(DARK);
    }

    private static Optional<Path> reference(String prefix, Path capture) {
        return firstExisting(capture, Stream.of(prefix + stem(capture), prefix + name(capture)), List.of(HEADER));
    }

    private static Optional<Path> firstExisting(Path sibling, Stream<String> stems, List<String> endings) {
        return stems.flatMap(stem ->
                        endings.stream().flatMap(end -> Stream.of(stem + end, stem + end.toUpperCase(Locale.ROOT))))
                .map(sibling::resolveSibling)
                .filter(Files::isRegularFile)
                .findFirst();
    }

    private static String name(Path file) {
        return String.valueOf(file.getFileName());
    }

    private static String stem(Path file) {
        int dot = name(file).lastIndexOf('.');
        return dot > 0 ? name(file).substring(0, dot) : name(file);
    }
}
