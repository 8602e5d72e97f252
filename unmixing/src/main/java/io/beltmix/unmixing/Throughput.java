package io.beltmix.unmixing;

import io.beltmix.unmixing.algebra.Matrices;
import io.beltmix.unmixing.algebra.Vectors;
import io.beltmix.unmixing.spectrum.KnownSample;
import io.beltmix.unmixing.spectrum.KnownSamples;
import io.beltmix.unmixing.spectrum.Spectra;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Measures how fast this machine unmixes. */
public final class Throughput {
    private static final int ROUNDS = 5;
    private static final double NOISE = 3e-3;

    private Throughput() {}

    /**
     * Simulated captures for a calibration: so many random compositions, or training samples where it has only assays,
     * at random scales, with noise at 50 dB.
     */
    public static List<Spectra> captures(Calibration calibration, int pixels, int count) {
        Random random = new Random(1);
        List<KnownSample> samples =
                calibration.assaySamples().map(KnownSamples::samples).orElse(List.of());
        Supplier<double[]> clean = calibration.materials().isEmpty()
                ? () -> samples.get(random.nextInt(samples.size())).reflectance()
                : () -> calibration.reconstruct(Vectors.fractions(
                        Vectors.of(calibration.materials().size(), material -> random.nextExponential())));
        return Stream.generate(() -> Spectra.of(Matrices.of(pixels, pixel -> scanned(clean.get(), random))))
                .limit(count)
                .toList();
    }

    private static double[] scanned(double[] spectrum, Random random) {
        double scale = random.nextDouble(0.5, 2);
        return Arrays.stream(spectrum)
                .map(value -> Double.isNaN(value) ? 0 : scale * value * (1 + NOISE * random.nextGaussian()))
                .toArray();
    }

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
