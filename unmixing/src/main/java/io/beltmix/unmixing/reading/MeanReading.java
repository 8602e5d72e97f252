package io.beltmix.unmixing.reading;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;

/**
 * The mean reading of many pixels: a camera line, or a whole scan.
 *
 * <p>Bare belt and unusable pixels stay out. Foreign pixels stay out too, unless they are more than a fifth of the
 * material: then the mean is {@link Status#FOREIGN}, and covers them. Extrapolated pixels count, since leaving out
 * one end of the scatter would bias the mean, and they give it their status when they outnumber the good ones.
 *
 * <p>The deviation is the mean of the pixels' deviations. Only the part that comes from their noise shrinks with
 * their number, because all pixels share the calibration's error.
 */
public final class MeanReading {
    private static final double MOST_FOREIGN = 0.2;

    private final int materials;
    private final int extras;
    private final Map<Status, Sum> sums = new EnumMap<>(Status.class);

    public MeanReading(int materials, int extras) {
        this.materials = materials;
        this.extras = extras;
    }

    public MeanReading add(Readings readings) {
        for (int pixel = 0; pixel < readings.pixels(); pixel++) {
            sum(readings.status(pixel)).add(readings, pixel);
        }
        return this;
    }

    public Reading result() {
        Status status = status();
        Sum mean = new Sum();
        if (status.hasShares()) {
            mean.add(sum(Status.OK));
            mean.add(sum(Status.EXTRAPOLATED));
        }
        if (status == Status.FOREIGN) {
            mean.add(sum(Status.FOREIGN));
        }
        long pixels = sums.values().stream().mapToLong(sum -> sum.count).sum();
        double count = Math.max(1, mean.count);
        double[] values = Arrays.stream(mean.values).map(value -> value / count).toArray();
        double shrinking = Math.sqrt(1 - mean.noisePart / count * (1 - 1 / count));
        double[] deviations = Arrays.stream(values, materials, 2 * materials)
                .map(deviation -> deviation * shrinking)
                .toArray();
        boolean useless = Arrays.stream(deviations).anyMatch(deviation -> deviation >= Reading.USELESS_POINTS);
        return new Reading(
                Arrays.copyOfRange(values, 0, materials),
                deviations,
                Arrays.copyOfRange(values, 2 * materials, values.length),
                mean.scale / count,
                mean.residual / count,
                status == Status.OK && useless ? Status.EXTRAPOLATED : status,
                pixels,
                sum(Status.OK).count,
                mean.maskedBands);
    }

    private Status status() {
        long good = sum(Status.OK).count;
        long extrapolated = sum(Status.EXTRAPOLATED).count;
        long foreign = sum(Status.FOREIGN).count;
        long belt = sum(Status.BELT).count;
        long unusable = sum(Status.UNUSABLE).count;
        long material = good + extrapolated + foreign;
        // A few stray pixels on an empty belt, or in a dark line, are no measurement of the material.
        if (material == 0 || material * 50 < belt + unusable) {
            return belt > unusable ? Status.BELT : Status.UNUSABLE;
        }
        if (foreign > MOST_FOREIGN * material) {
            return Status.FOREIGN;
        }
        return extrapolated > good ? Status.EXTRAPOLATED : Status.OK;
    }

    private Sum sum(Status status) {
        Sum sum = sums.get(status);
        if (sum == null) {
            sum = new Sum();
            sums.put(status, sum);
        }
        return sum;
    }

    private final class Sum {
        private final double[] values = new double[2 * materials + extras];
        private double scale;
        private double residual;
        private double noisePart;
        private long count;
        private int maskedBands;

        void add(Readings readings, int pixel) {
            for (int material = 0; material < materials; material++) {
                values[material] += readings.share(pixel, material);
                values[materials + material] += readings.deviation(pixel, material);
            }
            for (int extra = 0; extra < extras; extra++) {
                values[2 * materials + extra] += readings.extra(pixel, extra);
            }
            scale += readings.scale(pixel);
            residual += readings.residual(pixel);
            maskedBands = Math.max(maskedBands, readings.maskedBands(pixel));
            noisePart += readings.noisePart(pixel);
            count++;
        }

        void add(Sum other) {
            Arrays.setAll(values, index -> values[index] + other.values[index]);
            scale += other.scale;
            residual += other.residual;
            maskedBands = Math.max(maskedBands, other.maskedBands);
            noisePart += other.noisePart;
            count += other.count;
        }
    }
}
