package io.beltmix.adapters.scan;

import io.beltmix.adapters.format.ReadOptions;
import io.beltmix.unmixing.spectrum.BadInputException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Finds out, before any row is printed, whether the results need a column for depths. */
public final class Depths {
    private Depths() {}

    /** It looks at the first spectrum of the first file with each ending. A file's faults are left for its reading. */
    public static boolean among(List<Path> files, ReadOptions options) {
        return among(files, new HashSet<>(), options);
    }

    /** The same where the first file is open already, which saves reading it twice. Its faults are thrown. */
    public static boolean among(Scan first, List<Path> files, ReadOptions options) {
        return hasDepth(first) || among(files, new HashSet<>(Set.of(ending(files.get(0)))), options);
    }

    private static boolean among(List<Path> files, Set<String> endings, ReadOptions options) {
        return files.stream()
                .filter(file -> endings.add(ending(file)))
                .anyMatch(file -> hasDepth(file, options.warningTo(warning -> {})));
    }

    private static boolean hasDepth(Path file, ReadOptions options) {
        try (Scan scan = Scan.open(file, options)) {
            return hasDepth(scan);
        } catch (BadInputException unreadable) {
            return false;
        }
    }

    private static boolean hasDepth(Scan scan) {
        Capture first = scan.peek();
        return first != null && first.depth().isPresent();
    }

    /** Some instruments number their files in the ending, and those count as one. */
    private static String ending(Path file) {
        return String.valueOf(file.getFileName()).replaceAll("^[^.]*$|^.*\\.|\\d", "");
    }
}
