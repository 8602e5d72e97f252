package io.beltmix.adapters.scan;

import static org.assertj.core.api.Assertions.assertThat;

import io.beltmix.adapters.format.Explanation;
import io.beltmix.adapters.format.Explanation.Topic;
import io.beltmix.adapters.format.ReadOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class InstrumentExplanationsTest {
    @TempDir
    Path folder;

    /** Nothing is said twice, and each file gets the topics that every reading has. */
    private static String explained(Path file) {
        List<Explanation> said = new ArrayList<>();
        try (Scan scan = Scan.open(file, ReadOptions.DEFAULTS.explainingTo(said::add))) {
            Mean.of(scan);
        }
        assertThat(said)
                .doesNotHaveDuplicates()
                .allMatch(each -> each.sentence().endsWith("."));
        assertThat(said)
                .extracting(Explanation::topic)
                .contains(Topic.FORMAT, Topic.LAYOUT, Topic.QUANTITY, Topic.NAMES);
        return said.stream().map(each -> each.topic() + " " + each.sentence()).collect(Collectors.joining("\n"));
    }

    @Test
    void aCubeNamesItsCompanionsAndWhatWasMasked() throws IOException {
        MadeFiles.cube(folder.resolve("WHITEREF_x.hdr"), 1, "", 90, 90, 90);
        MadeFiles.cube(folder.resolve("DARKREF_x.hdr"), 1, "", 5, 5, 5);
        Path header = MadeFiles.cube(folder.resolve("x.hdr"), 1, "bbl = {1, 0, 1}", 65_535, 20, 30, 65_535, 20, 30);

        assertThat(explained(header))
                .contains(
                        "data is in x.raw",
                        "2 lines",
                        "BIL",
                        "WHITEREF_x.hdr",
                        "DARKREF_x.hdr",
                        "masks 1 of the 3",
                        "MASKED Values from 65535")
                .doesNotContain("WHITEREF_x.raw");
    }

    @Test
    void eachSpectrometersFileGivesItsEvidence() throws IOException {
        double[] counts = {1, 2, 3};

        assertThat(explained(Files.write(folder.resolve("a.asd"), MadeFiles.asd("as7", "", counts, counts))))
                .contains("'as7'", "own white reference");
        assertThat(explained(Files.write(folder.resolve("a.0"), MadeFiles.opus(0x100F, 1, -9999, -9999))))
                .contains("OPUS", "10^-A", "MASKED The file holds -9999");
        assertThat(explained(Files.write(folder.resolve("a.spc"), MadeFiles.spc((short) 1, (short) 2))))
                .contains("SPC", "129", "taken as fractions");
        assertThat(explained(Files.writeString(folder.resolve("a.dx"), MadeFiles.JCAMP.repeat(2))))
                .contains("YUNITS is 'REFLECTANCE'", "by its TITLE");
        assertThat(explained(MadeFiles.tsg(folder.resolve("a.tsg"), MadeFiles.TSG, new float[6])))
                .contains("a.bip", "2 of the 3 have a depth", "SKIPPED");
    }
}
