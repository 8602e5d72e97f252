package io.beltmix.console.lab;

import io.beltmix.unmixing.spectrum.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Checks on the files of a command, made before its long work. */
final class Outputs {
    private Outputs() {}

    /** Refuses an output that cannot be written, or that would replace one of the command's other files. */
    static void check(@Nullable Path output, @Nullable Path... others) throws IOException {
        if (output == null) {
            return;
        }
        Path folder = output.toAbsolutePath().getParent();
        if (Files.isDirectory(output) || folder == null || !Files.isDirectory(folder)) {
            throw new BadInputException("Cannot write there. Name a file in a folder that exists.").at(output);
        }
        for (Path other : others) {
            if (other != null && isSame(output, other)) {
                throw new BadInputException("This would overwrite another file of this command. Choose another name.")
                        .at(output);
            }
        }
    }

    private static boolean isSame(Path first, Path second) throws IOException {
        if (Files.exists(first) && Files.exists(second)) {
            return Files.isSameFile(first, second);
        }
        return first.toAbsolutePath().normalize().equals(second.toAbsolutePath().normalize());
    }

    /** Does work on a file's content, and names the file if the content is at fault. */
    static <T> T blaming(Path file, Supplier<T> work) {
        try {
            return work.get();
        } catch (BadInputException fault) {
            throw fault.at(file);
        }
    }
}
