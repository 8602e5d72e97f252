package io.beltmix.unmixing.learning.trust;

import io.beltmix.unmixing.algebra.Vectors;
import java.util.Arrays;

/**
 * Masks a spectrum's dead and saturated bands, and bridges them from their neighbours. It serves one thread.
 *
 * <p>A band is bad if it is not finite, is exactly 0, or jumps away from the median of the bands around it by more
 * than any training sample did.
 */
final class BandRepair {
    // A bad band jumps by this part of the typical reflectance, plus so many times training's largest. By judgement.
    static final double LEAST_JUMP = 0.25;
    private static final double JUMP_MARGIN = 2;
    private static final double MOST_MASKED = 0.1; // Of all bands. By judgement.
    // A median reaches so many bands each way, or all bands over this divisor if fewer. By judgement.
    private static final int REACH = 7;
    private static final int REACH_DIVISOR = 12;

    private final double[] jumps;
    private final boolean[] bad;
    private final double[] window = new double[2 * REACH + 1];

    BandRepair(double[] jumps) {
        this.jumps = jumps;
        bad = new boolean[jumps.length];
    }

    /** For each band, the departure from its neighbours beyond which it is bad. */
    static double[] jumps(double[][] spectra) {
        int bands = spectra[0].length;
        BandRepair repair = new BandRepair(new double[bands]);
        double[] largest = new double[bands];
        for (double[] spectrum : spectra) {
            double typical = repair.typical(spectrum);
            for (int band = 0; band < bands; band++) {
                largest[band] = Math.max(largest[band], repair.departure(spectrum, band) / Math.max(1e-30, typical));
            }
        }
        return Vectors.of(bands, band -> LEAST_JUMP + JUMP_MARGIN * largest[band]);
    }

    /** Repairs the spectrum in place, and returns how many bands were bad; or -1 if they are too many. */
    int repair(double[] spectrum) {
        int count = 0;
        for (int band = 0; band < bad.length; band++) {
            bad[band] = !Double.isFinite(spectrum[band]) || spectrum[band] == 0;
            count += bad[band] ? 1 : 0;
        }
        int most = (int) Math.ceil(MOST_MASKED * bad.length - 0.5);
        count += count > most ? 0 : markSpikes(spectrum);
        if (count > most) {
            return -1;
        }
        bridge(spectrum);
        return count;
    }

    /** A run of bad bands begins or ends with a jump, so only the bands near one need their median taken. */
    private int markSpikes(double[] spectrum) {
        double typical = typical(spectrum);
        int count = 0;
        int examined = 0;
        double previous = Double.NaN;
        for (int band = 0; band < bad.length; band++) {
            if (!bad[band] && Math.abs(spectrum[band] - previous) > LEAST_JUMP * typical) {
                for (examined = Math.max(examined, band - REACH);
                        examined <= Math.min(bad.length - 1, band + REACH);
                        examined++) {
                    if (!bad[examined] && departure(spectrum, examined) > jumps[examined] * typical) {
                        bad[examined] = true;
                        count++;
                    }
                }
            }
            previous = Double.isFinite(spectrum[band]) && spectrum[band] != 0 ? spectrum[band] : previous;
        }
        return count;
    }

    private double typical(double[] spectrum) {
        int step = Math.max(1, bad.length / window.length);
        return Math.abs(median(spectrum, step / 2, step, bad.length));
    }

    private double departure(double[] spectrum, int band) {
        int reach = Math.min(REACH, Math.max(1, bad.length / REACH_DIVISOR));
        return Math.abs(spectrum[band]
                - median(spectrum, Math.max(0, band - reach), 1, Math.min(bad.length, band + reach + 1)));
    }

    private double median(double[] spectrum, int first, int step, int end) {
        int count = 0;
        for (int band = first; band < end && count < window.length; band += step) {
            if (!bad[band]) {
                window[count++] = spectrum[band];
            }
        }
        Arrays.sort(window, 0, count);
        return count == 0 ? 0 : window[count / 2];
    }

    private void bridge(double[] spectrum) {
        int before = -1;
        for (int after = 0; after <= bad.length; after++) {
            if (after < bad.length && bad[after]) {
                continue;
            }
            for (int band = before + 1; band < after; band++) {
                double left = spectrum[before < 0 ? after : before];
                double right = after == bad.length ? left : spectrum[after];
                spectrum[band] = left + (right - left) * (band - before) / (after - before);
            }
            before = after;
        }
    }
}
