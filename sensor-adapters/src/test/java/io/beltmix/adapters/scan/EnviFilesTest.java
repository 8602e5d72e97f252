package io.beltmix.adapters.scan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.beltmix.adapters.format.ReadOptions;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EnviFilesTest {
    private static final String SCALED = "reflectance scale factor = 100\n";

    @TempDir
    Path folder;

    private Path cube(String keys, int... values) throws IOException {
        return MadeFiles.cube(folder.resolve("x.hdr"), 1, keys, values);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 12, 13, 14, 15})
    void everyTypeInterleaveAndByteOrderGivesTheSameCube(int type) throws IOException {
        // The digits of each value are its line, its pixel and its band, from 1.
        int[] bsq = {111, 121, 211, 221, 112, 122, 212, 222, 113, 123, 213, 223};
        int[] bil = {111, 121, 112, 122, 113, 123, 211, 221, 212, 222, 213, 223};
        int[] bip = {111, 112, 113, 121, 122, 123, 211, 212, 213, 221, 222, 223};
        for (String interleave : new String[] {"bsq", "bil", "bip"}) {
            for (int order = 0; order < 2; order++) {
                Path header = MadeFiles.cube(
                        folder.resolve("x.hdr"),
                        2,
                        "data type = %d\ninterleave = %s\nbyte order = %d\nheader offset = 5\n"
                                .formatted(type, interleave, order),
                        bil);
                int[] values = interleave.equals("bsq") ? bsq : interleave.equals("bil") ? bil : bip;
                Files.write(folder.resolve("x.raw"), encode(type, order, values));

                assertThat(Converted.of(header, "--as-stored").rows())
                        .containsExactly(
                                "x.hdr:0:0,111.0,112.0,113.0",
                                "x.hdr:0:1,121.0,122.0,123.0",
                                "x.hdr:1:0,211.0,212.0,213.0",
                                "x.hdr:1:1,221.0,222.0,223.0");
            }
        }
    }

    @Test
    void capitalsCommentsEmptyValuesAndOtherBytesAreRead() throws IOException {
        Path header = cube("", 10, 20, 40_000);
        Files.writeString(header, """
                ENVI
                Description = {mesuré = 20 °C,
                  lines = 99}
                ;lines = 98
                SAMPLES = 1
                Lines   = 1
                BANDS=3
                Header Offset =
                DATA TYPE = 12
                INTERLEAVE = BIL
                WAVELENGTH UNITS = MICROMETERS
                Reflectance Scale Factor = 1E+005
                WAVELENGTH = {
                0.4
                ,0.5
                ,0.6,
                }
                """, StandardCharsets.ISO_8859_1);

        assertThat(Converted.of(header).done().out()).isEqualTo("sample,400,500,600\nx.hdr:0:0,1.0E-4,2.0E-4,0.4\n");
    }

    @ParameterizedTest
    @CsvSource({
        "y.hdr, y.raw",
        "y.hdr, y.dat",
        "y.hdr, y",
        "y.bil.hdr, y.bil",
        "Y.HDR, Y.IMG",
        "y.hdr, y.bin",
        "y.1.hdr, y.1.cube"
    })
    void theHeaderAndTheDataFindEachOther(String header, String data) throws IOException {
        Files.move(cube(SCALED, 10, 20, 30), folder.resolve(header));
        Files.move(folder.resolve("x.raw"), folder.resolve(data));

        for (String named : new String[] {header, data}) {
            assertThat(Converted.of(folder.resolve(named)).rows()).containsExactly(named + ":0:0,0.1,0.2,0.3");
        }
    }

    @Test
    void anUnknownEndingMustBeTheOnlyOneOrBeNamed() throws IOException {
        Path header = cube(SCALED, 10, 20, 30);
        Path data = Files.move(folder.resolve("x.raw"), folder.resolve("x.bin"));
        Path notes = Files.writeString(folder.resolve("x.txt"), "400 .5\n500 .6\n");
        assertThat(Converted.of(header).rows()).containsExactly("x.hdr:0:0,0.1,0.2,0.3");
        assertThat(Converted.of(notes).rows()).containsExactly("x.txt,0.5,0.6");

        Files.write(folder.resolve("x.cube"), new byte[99]);
        assertThat(Converted.of(header).error()).contains("Several", "x.bin, x.cube");
        assertThat(Converted.of(data).rows()).containsExactly("x.bin:0:0,0.1,0.2,0.3");

        Files.delete(data);
        assertThat(Converted.of(header).error()).contains("x.cube", "another size");
    }

    @Test
    void wavelengthsWithNoUnitAreGuessedAloudOrGivenByFlag() throws IOException {
        Path header = cube(SCALED + "wavelength units =\nwavelength = {1, 2, 2.5}\n", 10, 20, 30);
        Converted guessed = Converted.of(header);
        assertThat(guessed.wavelengthsNm()).containsExactly(1000, 2000, 2500);
        assertThat(guessed.err()).contains("--wavelength-unit");

        cube(SCALED + "wavelength units = Unknown\nwavelength = {1000, 2000, 2500}\n", 10, 20, 30);
        assertThat(Converted.of(header, "--wavelength-unit=cm-1").done().out())
                .isEqualTo("sample,4000,5000,10000\nx.hdr:0:0,0.3,0.2,0.1\n");
    }

    @Test
    void fillValuesBadBandsAndSaturationAreMaskedBeforeScaling() throws IOException {
        Path header = cube(SCALED + "data ignore value = 9\nbbl = {1, 1, 0.0}\n", 9, 20, 30, 10, 65535, 30, 95, 20, 30);

        assertThat(Converted.of(header, "--saturation=95").rows())
                .containsExactly("x.hdr:0:0,NaN,0.2,NaN", "x.hdr:1:0,0.1,NaN,NaN", "x.hdr:2:0,NaN,0.2,NaN");
    }

    @Test
    void gainsAndOffsetsAreAppliedToEachBand() throws IOException {
        Path header = cube("data gain values = {.01, .02, .03}\ndata offset values = {0, 0, .5}\n", 10, 10, 10);

        assertThat(Converted.of(header).spectrum(0)).containsExactly(new double[] {.1, .2, .8}, within(1e-6));
    }

    @Test
    void gainsToReflectanceGoBeforeThoseToRadiance() throws IOException {
        Path header =
                cube("data gain values = {7, 7, 7}\ndata reflectance gain values = {.01, .02, .03}\n", 10, 10, 10);

        assertThat(Converted.of(header).spectrum(0)).containsExactly(new double[] {.1, .2, .3}, within(1e-6));
    }

    @Test
    void bandNamesMayStandInForWavelengths() throws IOException {
        Path header = cube(SCALED + "wavelength =\nband names = {0.4 um, 0.5 um, Band 3 (0.65 um)}\n", 10, 20, 30);
        assertThat(Converted.of(header).wavelengthsNm()).containsExactly(400, 500, 650);

        cube(SCALED + "wavelength =\nband names = {Band 1, Band 2, Band 3}\n", 10, 20, 30);
        assertThat(Converted.of(header).error()).contains("lists no wavelengths");
    }

    @ParameterizedTest
    @ValueSource(strings = {"major frame offsets = {0, 8}", "file compression = 1", "file type = TIFF"})
    void aLayoutThatWouldGiveWrongValuesIsRefusedByName(String line) throws IOException {
        assertThat(Converted.of(cube(SCALED + line, 10, 20, 30)).error()).contains(line.split(" =")[0]);
    }

    @Test
    void theFullScaleOfADetectorIsNotTakenForThatOfReflectance() throws IOException {
        Path header = cube("reflectance scale factor = 4095\n", 819, 819, 819);

        assertThat(Converted.of(header).error()).contains("--white", "--values");
        assertThat(Converted.of(header, "--values=4095").spectrum(0)).containsOnly(0.2);
    }

    @Test
    void aWhiteReferenceThatIsNotAppliedIsReported() throws IOException {
        Path header = cube(SCALED, 10, 20, 30);

        assertThat(Converted.of(header, "--white", header).done().err()).contains("were not applied");
    }

    @ParameterizedTest
    @ValueSource(strings = {"bil", "bip", "bsq"})
    void aCubeLargerThanTheReadBuffersKeepsItsOrderWhenCapturesAreRecycled(String interleave) throws IOException {
        int pixels = 70_001;
        int lines = 21;
        int[] stored =
                IntStream.range(0, 3 * pixels * lines).map(i -> i % 65_521).toArray();
        Path header = MadeFiles.cube(folder.resolve("wide.hdr"), pixels, "interleave = " + interleave, stored);

        try (Scan scan = Scan.open(header, ReadOptions.DEFAULTS.withPurpose(ReadOptions.Purpose.AS_STORED))) {
            for (int line = 0; line < lines; line++) {
                float[] expected = new float[3 * pixels];
                for (int i = 0; i < expected.length; i++) {
                    int band = i / pixels;
                    int pixel = i % pixels;
                    expected[i] = stored[
                            switch (interleave) {
                                case "bil" -> (line * 3 + band) * pixels + pixel;
                                case "bip" -> (line * pixels + pixel) * 3 + band;
                                default -> (band * lines + line) * pixels + pixel;
                            }];
                }
                Capture capture = scan.next();
                assertThat(Arrays.mismatch(capture.spectra().values(), expected))
                        .isNegative();
                scan.recycle(capture);
            }
        }
    }

    @Test
    void countsNeedReferencesWhichAreKeptForEachPixelAndBand() throws IOException {
        Path raw = MadeFiles.cube(folder.resolve("run.hdr"), 2, "", 60, 120, 35, 220, 110, 20);
        assertThat(Converted.of(raw).error()).contains("--white", "--values");

        Path white = MadeFiles.cube(
                folder.resolve("WHITEREF_run.hdr"), 2, "", 100, 410, 100, 410, 100, 20, 120, 430, 120, 430, 120, 20);
        assertThat(Converted.of(raw).error()).contains("DARKREF_");

        Path dark = MadeFiles.cube(folder.resolve("DARKREF_run.hdr"), 2, "", 10, 20, 10, 20, 10, 20);
        assertThat(Converted.of(raw).rows()).containsExactly("run.hdr:0:0,0.5,0.25,1.0", "run.hdr:0:1,0.25,0.5,NaN");
        assertThat(Converted.of(raw, "--white", dark, "--dark", white).error()).contains("swapped");
    }

    @Test
    void aCaptureShorterThanItsHeaderSaysIsRefusedBeforeAnyRow() throws IOException {
        Converted read = Converted.of(cube(SCALED + "lines = 3\n", 10, 20, 30, 10, 20, 30));

        assertThat(read.error()).contains("claims 3 lines", "holds 2");
        assertThat(read.out()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"samples = 2000000000", "samples = 8000000", "bands = 1e18", "lines = 2000000000", "lines = -1"})
    void absurdSizesAreRefused(String claim) throws IOException {
        assertThat(Converted.of(cube(SCALED + claim, 10, 20, 30)).error()).contains("x.hdr: The header");
    }

    @Test
    void linesBeyondFourGibibytesAreFound() throws IOException {
        long lines = 900_000_000;
        Path header = cube(SCALED + "lines = " + lines, 0, 0, 0);
        Files.delete(folder.resolve("x.raw"));
        try (FileChannel data = FileChannel.open(
                folder.resolve("x.raw"),
                StandardOpenOption.CREATE_NEW,
                StandardOpenOption.WRITE,
                StandardOpenOption.SPARSE)) {
            data.write(ByteBuffer.wrap(new byte[] {25, 0, 50, 0, 75, 0}), 6 * (lines - 1));
        }

        try (Scan scan = Scan.open(header, ReadOptions.DEFAULTS)) {
            assertThat(scan.after(lines - 1).spectra().spectrum(0)).containsExactly(0.25, 0.5, 0.75);
            assertThat(scan.next()).isNull();
        }
    }

    private static byte[] encode(int type, int order, int[] values) {
        ByteBuffer bytes = ByteBuffer.allocate(200).order(order == 0 ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
        bytes.position(5);
        for (int value : values) {
            switch (type) {
                case 1 -> bytes.put((byte) value);
                case 2, 12 -> bytes.putShort((short) value);
                case 3, 13 -> bytes.putInt(value);
                case 4 -> bytes.putFloat(value);
                case 5 -> bytes.putDouble(value);
                default -> bytes.putLong(value);
            }
        }
        byte[] used = new byte[bytes.position()];
        bytes.get(0, used);
        return used;
    }
}
