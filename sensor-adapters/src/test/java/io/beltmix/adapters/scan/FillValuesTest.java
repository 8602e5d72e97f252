package io.beltmix.adapters.scan;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FillValuesTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(
            floats = {
                -9999,
                -999,
                -999.9f,
                -99_999,
                -32_768,
                -1.23e34f,
                9.96921e36f,
                -Float.MAX_VALUE,
                Float.POSITIVE_INFINITY
            })
    void anUndeclaredFillIsMaskedAloudBeforeScaling(float fill) throws IOException {
        Path header = MadeFiles.floatCube(folder.resolve("x.hdr"), "data gain values = {.5, .5, .5}", 1, fill, -.5f);
        Converted read = Converted.of(header);

        assertThat(read.rows()).containsExactly("x.hdr:0:0,0.5,NaN,-0.25");
        assertThat(read.err()).contains("missing value");
        assertThat((float) Converted.of(header, "--as-stored").spectrum(0)[1]).isEqualTo(fill);
    }

    @Test
    void signedIntegersHaveFillsTooButTheirNeighboursAreData() throws IOException {
        String keys = "data type = 2\nreflectance scale factor = 10000\ndata ignore value = 0";
        Path header = MadeFiles.cube(folder.resolve("x.hdr"), 1, keys, -9999, -32_768, 0, -9998, 9999, -1000);

        assertThat(Converted.of(header).rows())
                .containsExactly("x.hdr:0:0,NaN,NaN,NaN", "x.hdr:1:0,-0.9998,0.9999,-0.1");
    }

    @Test
    void aDeletedValueIsMaskedInEveryBinaryFormat() throws IOException {
        float deleted = -1.23e34f;
        String library = "file type = ENVI Spectral Library\nsamples = 3\nbands = 1";
        ByteBuffer spc = MadeFiles.buffer(556)
                .put(MadeFiles.spc(new short[3]))
                .put(0, (byte) 0)
                .put(3, (byte) -128);
        spc.position(544).putFloat(.1f).putFloat(deleted).putFloat(.3f);
        byte[] asd =
                MadeFiles.asd("as7", "", new double[] {2000, deleted, 6000}, new double[] {20_000, 20_000, 20_000});

        assertThat(List.of(
                        MadeFiles.floatCube(folder.resolve("x.hdr"), library, .1f, deleted, .3f),
                        Files.write(folder.resolve("a.0"), MadeFiles.opus(0x300F, .1f, deleted, .3f)),
                        Files.write(folder.resolve("a.spc"), spc.array()),
                        Files.write(folder.resolve("a.asd"), asd)))
                .allSatisfy(file ->
                        assertThat(Converted.of(file).rows()).containsExactly(file.getFileName() + ",0.1,NaN,0.3"));
    }

    /** Long lines are screened as a whole first. The last value lies in a strip that overlaps the one before. */
    @ParameterizedTest
    @CsvSource({
        "-999, ''",
        "1e30, ''",
        "-Infinity, ''",
        "0, data ignore value = 0",
        "-0.0, data ignore value = 0",
        "-1, data ignore value = -1",
        "0.75, data ignore value = 0.75",
        "0.75, ceiling = 0.75"
    })
    void oneBadValueAnywhereInALongLineIsMasked(float bad, String key) throws IOException {
        int pixels = 6_000;
        int[] places = {0, 4_095, 4_096, 3 * pixels - 1};
        float[] values = new float[3 * pixels * (places.length + 1)];
        Arrays.fill(values, 0.5f);
        for (int line = 0; line < places.length; line++) {
            values[3 * pixels * line + places[line]] = bad;
        }
        Path header = MadeFiles.floatCube(
                folder.resolve("x.hdr"),
                "samples = " + pixels + "\nlines = " + (places.length + 1) + "\n" + key,
                values);
        assertThat(Converted.of(header).rows().stream().filter(row -> !row.endsWith(",0.5,0.5,0.5")))
                .containsExactly(
                        "x.hdr:0:0,NaN,0.5,0.5",
                        "x.hdr:1:4095,NaN,0.5,0.5",
                        "x.hdr:2:4096,NaN,0.5,0.5",
                        "x.hdr:3:5999,0.5,0.5,NaN");
    }
}
