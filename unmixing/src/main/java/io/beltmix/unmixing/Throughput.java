package io.beltmix.unmixing;

import io.beltmix.unmixing.spectrum.Spectra;
import java.time.Duration;
import java.util.List;

/** Measures how fast this machine unmixes. */
public final class Throughput {
    private static final int ROUNDS = 5;

    private Throughput() {}

    /**
     * Spectra a second on the calling thread: the best of five rounds that together take the given time, since the
     * first ones run while Java is still compiling.
     */
    public static double of(Calibration calibration, List<Spectra> captures, Duration time) {
        Unmixer unmixer = calibration.newUnmixer();
        double best = 0;
        int next = 0;
        for (int round = 0; round < ROUNDS; round++) {
            long start = System.nanoTime();
            long spectra = 0;
            long elapsed;
            do {
                spectra += unmixer.unmix(captures.get(next++ % captures.size())).pixels();
                elapsed = System.nanoTime() - start;
            } while (elapsed < time.toNanos() / ROUNDS);
            best = Math.max(best, 1e9 * spectra / elapsed);
        }
        return best;
    }
}
