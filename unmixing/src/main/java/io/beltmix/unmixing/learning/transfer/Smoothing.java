package io.beltmix.unmixing.learning.transfer;

import io.beltmix.unmixing.algebra.Vectors;
import io.beltmix.unmixing.prediction.kernel.AffineMap;
import io.beltmix.unmixing.spectrum.Bands;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Gaussian smoothing along the bands. */
final class Smoothing {
    // The median of a chi-square variable with one degree of freedom.
    private static final double MEDIAN_SQUARE = 0.455;
    // No window reaches over more bands than this, so that work grows only with the count of bands. By judgement.
    private static final int MOST_REACH = 200;
    // The widths tried, in bands: from the least to the most, or to all bands over the divisor. By judgement.
    private static final double LEAST_WIDTH = 0.5;
    private static final double MOST_WIDTH = 32;
    private static final double WIDTH_DIVISOR = 30;
    private static final double WINDOW_WIDTHS = 7; // It holds 99.95% of a Gaussian.

    private final List<AffineMap> widths = new ArrayList<>();

    Smoothing(Bands bands) {
        double step = (bands.lastNm() - bands.firstNm()) / bands.count();
        for (double width = LEAST_WIDTH; width <= Math.min(MOST_WIDTH, bands.count() / WIDTH_DIVISOR); width *= 2) {
            widths.add(gaussian(bands, width * step));
        }
    }

    static AffineMap gaussian(Bands bands, double widthNm) {
        if (widthNm == 0) {
            return AffineMap.identity(bands.count());
        }
        return new AffineMap(IntStream.range(0, bands.count())
                .mapToObj(centre -> {
                    int reach = 0;
                    // The window is kept even on both sides, or a slope would shift the bands near each end.
                    while (reach < Math.min(MOST_REACH, Math.min(centre, bands.count() - 1 - centre))
                            && bands.nm(centre + reach + 1) - bands.nm(centre - reach - 1) < WINDOW_WIDTHS * widthNm) {
                        reach++;
                    }
                    int first = centre - reach;
                    double[] weights = Vectors.of(
                            2 * reach + 1,
                            i -> Math.exp(-0.5 * Math.pow((bands.nm(first + i) - bands.nm(centre)) / widthNm, 2)));
                    return new AffineMap.Row(first, Vectors.fractions(weights), 0);
                })
                .toList());
    }

    /** The variance of white noise in a stretch of a curve, from its second differences. */
    static double noiseVariance(double[] curve, int from, int to) {
        int first = Math.max(1, from);
        int count = Math.min(curve.length - 1, to) - first;
        return count < 1
                ? 0
                : Vectors.median(Vectors.of(
                                count,
                                i -> Math.pow(curve[first + i - 1] - 2 * curve[first + i] + curve[first + i + 1], 2)))
                        / 6
                        / MEDIAN_SQUARE;
    }

    /** The curve at the width with the least expected error, by Stein's unbiased risk estimate; perhaps unchanged. */
    double[] denoise(double[] curve) {
        double variance = noiseVariance(curve, 0, curve.length);
        double[] best = curve;
        double lowest = 2 * variance * curve.length;
        for (AffineMap width : widths) {
            double[] smooth = width.apply(curve);
            double freedom = width.rows().stream()
                    .mapToDouble(row -> row.weights()[row.weights().length / 2])
                    .sum();
            double risk = Math.pow(Vectors.distance(curve, smooth), 2) + 2 * variance * freedom;
            if (risk < lowest) {
                lowest = risk;
                best = smooth;
            }
        }
        return best;
    }
}
