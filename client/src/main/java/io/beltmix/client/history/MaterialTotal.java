package io.beltmix.client.history;

import io.beltmix.client.text.AllowedRange;
import io.beltmix.schemas.MaterialSummary;
import java.util.List;
import java.util.function.BinaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * One material over some summaries, weighed as in a lot.
 *
 * @param unit an assay's; null for a share
 * @param range the tightest limits that held
 */
public record MaterialTotal(
        String material,
        @Nullable String unit,
        double weight,
        double mean,
        double spread,
        double min,
        double max,
        double uncertainty,
        AllowedRange range,
        double secondsOutOfSpec) {

    static MaterialTotal of(MaterialSummary sum) {
        return new MaterialTotal(
                sum.getMaterial(),
                sum.getUnit(),
                sum.getWeight(),
                sum.getMean(),
                sum.getSpread(),
                sum.getMin(),
                sum.getMax(),
                sum.getUncertainty(),
                AllowedRange.of(sum.getLimitMin(), sum.getLimitMax()),
                sum.getSecondsOutOfSpec());
    }

    /** Figures in different units are never added up. */
    List<String> key() {
        return unit == null ? List.of(material) : List.of(material, unit);
    }

    /** Chan's rule for joining two weighted means and variances. */
    MaterialTotal plus(MaterialTotal more) {
        double part = more.weight / (weight + more.weight);
        double step = more.mean - mean;
        return new MaterialTotal(
                material,
                unit,
                weight + more.weight,
                mean + part * step,
                Math.sqrt((1 - part) * (spread * spread + part * step * step) + part * more.spread * more.spread),
                Math.min(min, more.min),
                Math.max(max, more.max),
                uncertainty + part * (more.uncertainty - uncertainty),
                new AllowedRange(
                        either(range.min(), more.range.min(), Math::max),
                        either(range.max(), more.range.max(), Math::min)),
                secondsOutOfSpec + more.secondsOutOfSpec);
    }

    private static @Nullable Double either(
            @Nullable Double one, @Nullable Double other, BinaryOperator<Double> choice) {
        if (one == null || other == null) {
            return one == null ? other : one;
        }
        return choice.apply(one, other);
    }
}
