package io.beltmix.adapters.sheet;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Finds the file that a cell names, although the sheet may have been written on Windows and on another machine. */
final class Links {
    private Links() {}

    /** The file that exists, or else the path as it is given. */
    static Path resolve(Path sheet, String cell) {
        String link = cell.replace('\\', '/');
        List<Path> candidates = new ArrayList<>(List.of(sheet.resolveSibling(link)));
        if (link.matches("(\\p{Alpha}:/|//).*")) {
            for (int slash = link.indexOf('/', 2); slash >= 0; slash = link.indexOf('/', slash + 1)) {
                candidates.add(sheet.resolveSibling(link.substring(slash + 1)));
            }
        }
        return candidates.stream()
                .flatMap(candidate -> inAnyCase(candidate).stream())
                .findFirst()
                .orElse(candidates.get(0));
    }

    /** Nothing, if several names differ only in their letter case. */
    private static Optional<Path> inAnyCase(Path file) {
        if (Files.exists(file)) {
            return Optional.of(file);
        }
        Optional<Path> folder = file.getParent() == null ? Optional.of(Path.of("")) : inAnyCase(file.getParent());
        if (folder.isEmpty()) {
            return Optional.empty();
        }
        String name = String.valueOf(file.getFileName());
        try (Stream<Path> entries = Files.list(folder.get())) {
            List<Path> found = entries.filter(entry -> name.equalsIgnoreCase(String.valueOf(entry.getFileName())))
                    .toList();
            return found.size() == 1 ? Optional.of(found.get(0)) : Optional.empty();
        } catch (IOException notAFolder) {
            return Optional.empty();
        }
    }
}
