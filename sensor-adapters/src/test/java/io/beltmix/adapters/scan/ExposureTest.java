package io.beltmix.adapters.scan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The camera gives 10 counts a millisecond on white, and the capture has the reflectances 0.2, 0.4 and 0.6. */
class ExposureTest {
    private static final double[] TRUTH = {.2, .4, .6};

    @TempDir
    Path folder;

    private Path cube(String name, String keys, int... counts) throws IOException {
        return MadeFiles.cube(folder.resolve(name + ".hdr"), 1, keys + "\n", counts);
    }

    private static void assertTruth(Converted read) {
        assertThat(read.spectrum(0)).containsExactly(TRUTH, within(1e-6));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "tint = %d",
                "TINT = %d.000",
                "shutter = %d",
                ";Exposure (ms) = %d",
                "exposure time = {%d}",
                "integration_time = %d ms",
                "description = {Frameperiod = 99\nIntegration time = %d\nBinning = 2}"
            })
    void aShorterWhiteIsScaledInEachMakersSpelling(String key) throws IOException {
        cube("WHITEREF_x", key.formatted(5), 50, 50, 50);
        cube("DARKREF_x", key.formatted(10), 0, 0, 0);
        Converted read = Converted.of(cube("x", key.formatted(10), 20, 40, 60));

        assertTruth(read);
        assertThat(read.err()).contains("exposure");
    }

    @Test
    void eachDetectorHasItsOwnExposure() throws IOException {
        String keys = "vimg1 = {1, 1}\nvimg2 = {2, 3}\ntint1 = %d\ntint2 = %d";
        cube("WHITEREF_x", keys.formatted(5, 4), 50, 40, 40);
        cube("DARKREF_x", keys.formatted(10, 20), 0, 0, 0);

        assertTruth(Converted.of(cube("x", keys.formatted(10, 20), 20, 80, 120)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"WHITEDARKREF_x", "DARKREF_WHITEREF_x"})
    void aDarkSignalNeedsADarkScanForEachExposure(String darkOfWhite) throws IOException {
        // The dark signal is 100 counts, and 2 more each millisecond.
        cube("WHITEREF_x", "tint = 5", 160, 160, 160);
        cube("DARKREF_x", "tint = 10", 120, 120, 120);
        Path capture = cube("x", "tint = 10", 140, 160, 180);
        assertThat(Converted.of(capture).error()).contains("tint = 5", "tint = 10", "DARKREF_");

        cube(darkOfWhite, "tint = 5", 110, 110, 110);
        assertTruth(Converted.of(capture));

        cube("DARKREF_x", "tint = 5", 110, 110, 110);
        assertThat(Converted.of(capture).error()).contains("dark scan", "another exposure", "--dark");
    }

    @ParameterizedTest
    @CsvSource({
        "gain = 0, gain = 6",
        "tint = 10, exposure = 0.005",
        "exposure = 10 ms, exposure = 10 us",
        "tint = 10, tint = 0"
    })
    void settingsThatCannotBeConvertedAreRefused(String ofCapture, String ofWhite) throws IOException {
        cube("WHITEREF_x", ofWhite, 50, 50, 50);
        cube("DARKREF_x", ofCapture, 0, 0, 0);

        assertThat(Converted.of(cube("x", ofCapture, 20, 40, 60)).error())
                .contains("exposure or gain", ofCapture, ofWhite);
    }

    @ParameterizedTest
    @ValueSource(strings = {"tint = 10.0", ""})
    void anEqualOrUnstatedExposureChangesNothing(String ofWhite) throws IOException {
        cube("WHITEREF_x", ofWhite, 220, 220, 220);
        cube("DARKREF_x", "tint = 10", 120, 120, 120);
        Converted read = Converted.of(cube("x", "tint = 10", 140, 160, 180));

        assertTruth(read);
        assertThat(read.err()).isEmpty();
    }

    @Test
    void radianceIsNotScaledAgainAndMustBeLabelled() throws IOException {
        Path white = cube("white", "tint = 5", 100, 100, 100);
        Path capture = cube("x", "tint = 10", 20, 40, 60);
        assertThat(Converted.of(capture, "--white", white).error()).contains("data units = radiance");

        cube("white", "tint = 5\ndata units = radiance", 100, 100, 100);
        cube("x", "tint = 10\ndata units = radiance", 20, 40, 60);
        assertTruth(Converted.of(capture, "--white", white));
    }

    @Test
    void textExportsMustHaveOneIntegrationTime() throws IOException {
        String export = "Integration Time (usec): %d (USB4F0001)\nnm\tcounts\n400\t%d\n500\t%d\n600\t%d\n";
        Path scan = Files.writeString(folder.resolve("scan.txt"), export.formatted(10_000, 20, 40, 60));
        Path white = Files.writeString(folder.resolve("white.txt"), export.formatted(5000, 50, 50, 50));
        assertThat(Converted.of(scan, "--white", white).error()).contains("exposure", "5000");

        Files.writeString(white, export.formatted(10_000, 100, 100, 100));
        assertTruth(Converted.of(scan, "--white", white));
    }
}
