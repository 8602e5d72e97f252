package io.beltmix.adapters.live;

import io.beltmix.unmixing.spectrum.BadInputException;
import java.io.IOException;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/** The files in and below a folder. One that vanishes or is locked meanwhile does not spoil the rest. */
final class Listing extends SimpleFileVisitor<Path> {
    /** Hidden files, and those that programs use while they write. */
    private static final Pattern PASSING = Pattern.compile(
            "(?i)[.~].*|.*(~|\\.(tmp|temp|part|partial|filepart|crdownload))|thumbs\\.db|desktop\\.ini");

    private static final int MAX_DEPTH = 6;
    private static final int MAX_FILES = 200_000;

    private final Path folder;
    private final List<Path> files = new ArrayList<>();

    private Listing(Path folder) {
        this.folder = folder;
    }

    static List<Path> below(Path folder) throws IOException {
        Listing listing = new Listing(folder);
        Files.walkFileTree(folder, Set.of(FileVisitOption.FOLLOW_LINKS), MAX_DEPTH, listing);
        return listing.files;
    }

    @Override
    public FileVisitResult preVisitDirectory(Path below, BasicFileAttributes attributes) {
        return below.equals(folder) || !isPassing(below) ? FileVisitResult.CONTINUE : FileVisitResult.SKIP_SUBTREE;
    }

    @Override
    public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
        if (attributes.isRegularFile() && !isPassing(file)) {
            files.add(file);
        }
        if (files.size() > MAX_FILES) {
            throw new BadInputException("A watched folder may hold " + MAX_FILES + " files. Move old ones elsewhere.")
                    .at(folder);
        }
        return FileVisitResult.CONTINUE;
    }

    @Override
    public FileVisitResult visitFileFailed(Path file, IOException failure) throws IOException {
        if (file.equals(folder)) {
            throw failure;
        }
        return FileVisitResult.CONTINUE;
    }

    private static boolean isPassing(Path file) {
        return PASSING.matcher(String.valueOf(file.getFileName())).matches();
    }
}
