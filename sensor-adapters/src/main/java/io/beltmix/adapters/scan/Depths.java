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
        Set<String> endings = new HashSet<>();
        return files.stream()
                .filter(file -> endings.add(ending(file)))
                .anyMatch(file -> hasDepth(file, options.warningTo(warning -> {})));
    }

    private static boolean hasDepth(Path file, ReadOptions options) {
        try (Scan scan = Scan.open(file, options)) {
            Capture first = scan.next();
            return first != null && first.depth().isPresent();
        } catch (BadInputException unreadable) {
            return false;
        }
    }

    /** Some instruments number their files in the ending, and those count as one. */
    private static String ending(Path file) {
        return String.valueOf(file.getFileName()).replaceAll("^[^.]*$|^.*\\.|\\d", "");
    }
}
