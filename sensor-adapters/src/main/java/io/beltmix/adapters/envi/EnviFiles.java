package io.beltmix.adapters.envi;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** How the files of one ENVI capture find each other by name. */
public final class EnviFiles {
    private static final String HEADER = ".hdr";
    private static final List<String> DATA =
            List.of("", ".img", ".dat", ".raw", ".sli", ".hyspex", ".bil", ".bip", ".bsq");
    /** What programs save beside a capture, what they write first, and the files of other instruments. */
    private static final Pattern NO_DATA = Pattern.compile("(?i)hdr|log|txt|csv|tsv|xlsx?|xml|json|ya?ml|ini|cfg|md|pdf"
            + "|png|jpe?g|bmp|gif|tiff?|sta|stx|enp|ovr|aux|prj|roi|nav|lcf|times|cal|zip|gz|bak|md5|sha\\d*"
            + "|te?mp|part(ial)?|filepart|crdownload|.*~|asd?[cd]|sed|sig|spc|j?dx|jcm|tsg|\\d+");

    private static final String DARK_OF_WHITE = "WHITEDARKREF_";
    private static final String WHITE = "WHITEREF_";
    private static final String DARK = "DARKREF_";

    private EnviFiles() {}

    public static boolean isHeader(Path file) {
        return name(file).toLowerCase(Locale.ROOT).endsWith(HEADER);
    }

    /** The data file with a usual ending or, failing that, the only one with the header's stem. */
    public static Optional<Path> dataOf(Path header) {
        List<Path> candidates = candidates(header);
        return candidates.size() == 1 ? Optional.of(candidates.get(0)) : Optional.empty();
    }

    /** The files that could be a header's data. */
    static List<Path> candidates(Path header) {
        return usualData(header).map(List::of).orElseGet(() -> withSameStem(header));
    }

    static Optional<Path> usualData(Path header) {
        return firstExisting(header, Stream.of(stem(header)), DATA).filter(data -> !data.equals(header));
    }

    /** The header whose data this file could be, even if others could be too. */
    static Optional<Path> possibleHeaderOf(Path data) {
        return firstExisting(data, Stream.of(name(data), stem(data)), List.of(HEADER))
                .filter(header -> candidates(header).contains(data));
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

    /** The dark scan that was taken with the white one's exposure, named after the capture or after the white scan. */
    public static Optional<Path> darkOfWhite(Path capture, Path white) {
        return reference(DARK_OF_WHITE, capture).or(() -> darkOf(white));
    }

    public static boolean isReference(Path file) {
        return Stream.of(WHITE, DARK, DARK_OF_WHITE).anyMatch(name(file)::startsWith);
    }

    private static List<Path> withSameStem(Path header) {
        String stem = stem(header);
        try (Stream<Path> files = Files.list(header.toAbsolutePath().resolveSibling("."))) {
            return files.filter(file -> stem(file).equals(stem) && !name(file).equals(stem))
                    .filter(file -> !NO_DATA.matcher(name(file).substring(stem.length() + 1))
                            .matches())
                    .map(file -> header.resolveSibling(file.getFileName()))
                    .filter(file -> Files.isRegularFile(file) && !file.equals(header))
                    .sorted()
                    .toList();
        } catch (IOException | UncheckedIOException unlistable) {
            return List.of();
        }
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
