package io.beltmix.adapters.scan;

import static org.assertj.core.api.Assertions.assertThat;

import io.beltmix.adapters.ReferenceData;
import io.beltmix.adapters.format.ReadOptions;
import io.beltmix.unmixing.spectrum.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Seeded truncations and byte flips give a result or a sentence that names the file, and nothing else. */
@Timeout(value = 300, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class DamagedFilesTest {
    private static final int ROUNDS = Integer.getInteger("beltmix.damage", 1);

    @TempDir
    Path folder;

    @Test
    void damagedMadeFilesGiveAResultOrAClearError() throws IOException {
        double[] counts = {1, 2, 3, 4, 5};
        Files.write(folder.resolve("a.asd"), MadeFiles.asd("as7", "text", counts, counts));
        Files.write(folder.resolve("a.0"), MadeFiles.opus(0x300F, 0.1f, 0.2f, 0.3f));
        Files.write(folder.resolve("a.spc"), MadeFiles.spc((short) 1, (short) 2));
        Files.writeString(folder.resolve("a.dx"), MadeFiles.JCAMP);
        Files.writeString(folder.resolve("a.sig"), MadeFiles.SIG);
        Files.writeString(folder.resolve("a.sed"), MadeFiles.sed("Reflect. %", "1", "2", "3"));
        Files.writeString(folder.resolve("wide.csv"), "sample,a,b,400,500\n\"x\",10,90,.1,.2\ny,50,50,.3,.4\n");
        Files.writeString(folder.resolve("files.csv"), "file,a,b\na.sig,10,90\na.sig,20,80\n");
        MadeFiles.cube(folder.resolve("cube.hdr"), 2, "reflectance scale factor = 10\n", 1, 2, 3, 4, 5, 6);

        assertThat(damageEach(300 * ROUNDS)).isPositive();
    }

    @Test
    void damagedRealFilesGiveAResultOrAClearError() throws IOException {
        try (Stream<Path> files = Files.walk(ReferenceData.at("formats"), 2)) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                if (Files.size(file) < 200_000 && !file.getParent().endsWith("formats")) {
                    Files.write(folder.resolve(file.getFileName()), Files.readAllBytes(file));
                }
            }
        }

        assertThat(damageEach(10 * ROUNDS)).isPositive();
    }

    /** Returns how many of the damaged files were refused. */
    private int damageEach(int times) throws IOException {
        int refused = 0;
        try (Stream<Path> files = Files.list(folder)) {
            for (Path file : files.sorted().toList()) {
                byte[] whole = Files.readAllBytes(file);
                for (int seed = 0; seed < times; seed++) {
                    Files.write(file, damaged(whole, new Random(seed * 7919L + whole.length)));
                    refused += isRefused(file, seed) ? 1 : 0;
                }
                Files.write(file, whole);
            }
        }
        return refused;
    }

    private static boolean isRefused(Path file, int seed) {
        ReadOptions.Purpose purpose = ReadOptions.Purpose.values()[seed % 3];
        try (Scan scan = Scan.open(file, ReadOptions.DEFAULTS.withPurpose(purpose))) {
            scan.forEach(capture -> assertThat(capture.spectra().bands())
                    .isEqualTo(capture.bands().count()));
            return false;
        } catch (BadInputException clear) {
            assertThat(clear.getMessage())
                    .startsWith(file.toString())
                    .endsWith(".")
                    .doesNotContain("Exception");
            return true;
        } catch (RuntimeException unclear) {
            throw new AssertionError(file.getFileName() + " with seed " + seed, unclear);
        }
    }

    /** Half of the damage falls in the first bytes, where the counts and offsets are. */
    private static byte[] damaged(byte[] whole, Random random) {
        int reach = random.nextBoolean() ? whole.length : Math.min(whole.length, 600);
        if (random.nextInt(3) == 0) {
            return Arrays.copyOf(whole, random.nextInt(reach));
        }
        byte[] flipped = whole.clone();
        for (int flips = 1 + random.nextInt(6); flips > 0; flips--) {
            flipped[random.nextInt(reach)] ^= (byte) (random.nextBoolean() ? 1 << random.nextInt(8) : random.nextInt());
        }
        return flipped;
    }
}
