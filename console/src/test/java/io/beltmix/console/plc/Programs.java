package io.beltmix.console.plc;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;

/** The programs of others that these tests need. */
final class Programs {
    private Programs() {}

    static boolean onPath(String name) {
        return Stream.of(System.getenv("PATH").split(File.pathSeparator))
                .anyMatch(folder -> Files.isExecutable(Path.of(folder, name)));
    }

    /** Skips the test if one is missing, unless the run is meant to be complete. */
    static void require(boolean installed, String remedy) {
        assertThat(installed || !Boolean.getBoolean("beltmix.complete"))
                .as(remedy)
                .isTrue();
        Assumptions.assumeTrue(installed, remedy);
    }
}
