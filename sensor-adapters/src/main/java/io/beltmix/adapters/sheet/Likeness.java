package io.beltmix.adapters.sheet;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;

/** How much a series of numbers looks like wavelengths, and not like the numbers of samples. Later is likelier. */
public enum Likeness {
    /** Out of order, or on no scale of wavelengths. */
    NONE,
    /** In order, but counting up as ids do, or below what a spectrometer sees. */
    FAINT,
    /** In order and on a scale of wavelengths, but few or close together. */
    FAIR,
    STRONG;

    /** Fewer numbers than this are in order by chance too often. */
    public static final int BEYOND_DOUBT = 8;
    /** Air absorbs below this. */
    public static final double MIN_NM = 170;
    /** The least ratio of the ends of a spectrum, such as 2100 to 2350 nm. */
    private static final double MIN_REACH = 1.1;
    /** Ids count up by 1 as well, so such an axis must be as long and as wide as a near-infrared spectrometer's. */
    private static final int MIN_COUNTING = 100;

    private static final double MIN_COUNTING_REACH = 1.5;

    public static Likeness of(double[] series) {
        if (!isOnScale(series) || !isInOrder(series)) {
            return NONE;
        }
        DoubleSummaryStatistics range = Arrays.stream(series).summaryStatistics();
        double reach = range.getMax() / range.getMin();
        if (range.getMin() >= 100 && range.getMin() < MIN_NM) {
            return FAINT;
        }
        if (countsUp(series)) {
            if (series.length < MIN_COUNTING) {
                return FAINT;
            }
            return reach >= MIN_COUNTING_REACH ? STRONG : FAIR;
        }
        return series.length >= BEYOND_DOUBT && reach >= MIN_REACH ? STRONG : FAIR;
    }

    /** Whether they can be nanometres, wavenumbers or micrometres. */
    static boolean isOnScale(double[] series) {
        boolean micrometres = Arrays.stream(series).allMatch(position -> position >= 0.1 && position < 250)
                && Arrays.stream(series).anyMatch(position -> position != Math.rint(position));
        return series.length >= 2 && (micrometres || Arrays.stream(series).allMatch(position -> position >= 100));
    }

    /** Rising or falling, but for the few steps back where detectors overlap. */
    public static boolean isInOrder(double[] series) {
        long rises = IntStream.range(1, series.length)
                .filter(i -> series[i] > series[i - 1])
                .count();
        long falls = IntStream.range(1, series.length)
                .filter(i -> series[i] < series[i - 1])
                .count();
        return series.length - 1 - Math.max(rises, falls) <= series.length / 50;
    }

    public static boolean countsUp(double[] series) {
        return IntStream.range(0, series.length).allMatch(i -> series[i] == Math.rint(series[0]) + i);
    }
}
