package io.beltmix.adapters;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import io.beltmix.unmixing.spectrum.BadInputException;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Reads seeded, damaged copies of a file. Each must give a result or a {@link BadInputException}, within bounds of time
 * and memory. {@code -Dbeltmix.damage=100} tries a hundred times as many.
 */
public final class Damage {
    private static final int ROUNDS = Integer.getInteger("beltmix.damage", 1);
    /** All that one reading allocates, kept or not. The files have a few KiB, and a false length claims far more. */
    private static final long MAX_BYTES = 128L << 20;
    /** A reading takes milliseconds, so only a runaway comes near this, even on a busy machine. */
    private static final Duration MAX_TIME = Duration.ofSeconds(10);

    private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    private static final Pattern NUMBER = Pattern.compile("\\d+");
    private static final List<String> WORDS = List.of(
            "",
            "0",
            "-1",
            "65536",
            "8000000",
            "2147483647",
            "99999999999999999999",
            "1e308",
            "1e999",
            "NaN",
            "\"",
            "\n",
            ",",
            ";",
            "\t",
            "{",
            "}",
            "[",
            "=",
            ":",
            "%",
            "#",
            "\0",
            "ÿÿÿÿ",
            "ÿÿÿ\177",
            "þÿÿÿ\7",
            "\0\0\0\0");

    private Damage() {}

    public interface Reading {
        void read(int seed) throws IOException;
    }

    /** Damages the file in place, and restores it. Returns the messages of the refusals. */
    public static List<String> refusals(Path file, int copies, Reading reading) throws IOException {
        byte[] whole = Files.readAllBytes(file);
        List<String> refusals = new ArrayList<>();
        List<String> faults = new ArrayList<>();
        for (int seed = 0; seed < copies * ROUNDS; seed++) {
            Files.write(file, damaged(whole, new Random(seed * 7919L + whole.length)));
            long bytesBefore = THREADS.getCurrentThreadAllocatedBytes();
            long start = System.nanoTime();
            try {
                reading.read(seed);
            } catch (BadInputException clear) {
                refusals.add(clear.getMessage());
            } catch (IOException | RuntimeException | OutOfMemoryError | StackOverflowError unclear) {
                faults.add("seed " + seed + ": " + unclear + " at "
                        + Stream.of(unclear.getStackTrace()).limit(6).toList());
            }
            long bytes = THREADS.getCurrentThreadAllocatedBytes() - bytesBefore;
            Duration time = Duration.ofNanos(System.nanoTime() - start);
            if (bytes > MAX_BYTES || time.compareTo(MAX_TIME) > 0) {
                faults.add("seed " + seed + ": " + bytes + " bytes in " + time);
            }
        }
        Files.write(file, whole);
        assertThat(faults).as("damaged copies of %s", file.getFileName()).isEmpty();
        return refusals;
    }

    /** Half of the damage falls in the first bytes, where the counts and offsets are. */
    private static byte[] damaged(byte[] whole, Random random) {
        StringBuilder bytes = new StringBuilder(new String(whole, ISO_8859_1));
        for (int blows = 1 + random.nextInt(3); blows > 0 && !bytes.isEmpty(); blows--) {
            int at = random.nextInt(random.nextBoolean() ? bytes.length() : Math.min(bytes.length(), 600));
            int end = Math.min(bytes.length(), at + 1 + random.nextInt(40));
            String word = WORDS.get(random.nextInt(WORDS.size()));
            Matcher number = NUMBER.matcher(bytes);
            switch (random.nextInt(9)) {
                case 0 -> bytes.setLength(at);
                case 1 -> bytes.delete(at, end);
                case 2 -> bytes.insert(at, bytes.substring(at, end).repeat(1 + random.nextInt(100)));
                case 3 -> bytes.insert(at, word);
                case 4 -> bytes.replace(at, at + word.length(), word);
                case 5 -> {
                    if (number.find(at)) {
                        bytes.replace(number.start(), number.end(), word);
                    }
                }
                case 6 -> bytes.setCharAt(at, (char) random.nextInt(256));
                default -> bytes.setCharAt(at, (char) (bytes.charAt(at) ^ 1 << random.nextInt(8)));
            }
        }
        return bytes.toString().getBytes(ISO_8859_1);
    }
}
