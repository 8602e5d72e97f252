package io.beltmix.streams.summaries;

import io.beltmix.schemas.MaterialSummary;
import io.beltmix.schemas.Summary;
import io.beltmix.streams.flow.Micros;
import io.beltmix.streams.quality.Burst;
import io.beltmix.streams.quality.Excess;
import io.beltmix.streams.quality.ShareSums;
import io.beltmix.unmixing.spectrum.Assays;
import java.time.Instant;
import java.util.ArrayList;
import org.jspecify.annotations.Nullable;

/** The arithmetic of a summary, which grows one burst at a time. */
public final class Summaries {
    private static final int MOST_CALIBRATIONS = 16;

    private Summaries() {}

    public static Summary empty(String sensor, @Nullable String lot, Instant start, Instant end) {
        return new Summary(
                sensor,
                lot,
                start,
                end,
                true,
                0L,
                0L,
                0L,
                0L,
                0.0,
                0.0,
                0.0,
                0.0,
                new ArrayList<>(),
                new ArrayList<>());
    }

    public static Summary copy(Summary summary) {
        Summary copy = Summary.newBuilder(summary).build();
        copy.setCalibrations(new ArrayList<>(copy.getCalibrations()));
        copy.setMaterials(new ArrayList<>(copy.getMaterials()));
        return copy;
    }

    public static void add(Summary summary, TimedBurst timed) {
        Burst burst = timed.burst();
        boolean ofLot = summary.getLot() != null;
        if (ofLot && burst.getReadings() > 0) {
            Instant start = Micros.instant(burst.getStart());
            Instant last = Micros.instant(burst.getLast());
            boolean first = summary.getReadings() == 0;
            summary.setStart(first || start.isBefore(summary.getStart()) ? start : summary.getStart());
            summary.setEnd(first || last.isAfter(summary.getEnd()) ? last : summary.getEnd());
        }
        summary.setReadings(summary.getReadings() + burst.getReadings());
        summary.setGoodReadings(summary.getGoodReadings() + burst.getGoodReadings());
        summary.setForeignReadings(summary.getForeignReadings() + burst.getForeignReadings());
        summary.setBeltReadings(summary.getBeltReadings() + burst.getBeltReadings());
        double perLine = timed.secondsPerLine();
        double weight = perLine * burst.getTally().getMeasuredMass();
        if (weight == 0) {
            return;
        }
        if (summary.getCalibrations().size() < MOST_CALIBRATIONS
                && !summary.getCalibrations().contains(burst.getCalibration())) {
            summary.getCalibrations().add(burst.getCalibration());
        }
        for (ShareSums sums : burst.getShares()) {
            MaterialSummary material = material(summary, sums.getMaterial());
            if (material == null) {
                material = new MaterialSummary(
                        sums.getMaterial(),
                        0.0,
                        0.0,
                        0.0,
                        sums.getMin(),
                        sums.getMax(),
                        0.0,
                        0.0,
                        100.0,
                        0.0,
                        sums.getUnit());
                summary.getMaterials().add(material);
            }
            add(material, sums, weight, perLine * (ofLot ? sums.getLinesOutsideLot() : sums.getLinesOutside()));
        }
        Excess outside = ofLot ? burst.getOutsideLot() : burst.getOutside();
        summary.setSeconds(summary.getSeconds() + perLine * burst.getGoodLines());
        summary.setWeight(summary.getWeight() + weight);
        summary.setSecondsOutOfSpec(summary.getSecondsOutOfSpec() + perLine * outside.getLines());
        summary.setWeightOutOfSpec(summary.getWeightOutOfSpec() + perLine * outside.getMass());
    }

    /** Multiplies all weights, which leaves the means as they are. */
    public static void reweigh(Summary summary, double factor) {
        summary.setWeight(summary.getWeight() * factor);
        summary.setWeightOutOfSpec(summary.getWeightOutOfSpec() * factor);
        summary.getMaterials().forEach(material -> material.setWeight(material.getWeight() * factor));
    }

    /** The time that each good reading stands for on average; 1 s where that is unknown. */
    public static double secondsPerReading(Summary summary) {
        return summary.getSeconds() > 0 ? summary.getSeconds() / summary.getGoodReadings() : 1;
    }

    public static @Nullable MaterialSummary material(Summary summary, String name) {
        for (MaterialSummary known : summary.getMaterials()) {
            if (Assays.same(known.getMaterial(), name)) {
                return known;
            }
        }
        return null;
    }

    /** Chan's rule for joining two weighted means and variances. */
    private static void add(MaterialSummary sum, ShareSums more, double weight, double secondsOutside) {
        sum.setWeight(sum.getWeight() + weight);
        double part = weight / sum.getWeight();
        double step = more.getMean() - sum.getMean();
        sum.setMean(sum.getMean() + part * step);
        sum.setSpread(Math.sqrt(
                (1 - part) * (sum.getSpread() * sum.getSpread() + part * step * step) + part * more.getVariance()));
        sum.setUncertainty(sum.getUncertainty() + part * (more.getUncertainty() - sum.getUncertainty()));
        sum.setMin(Math.min(sum.getMin(), more.getMin()));
        sum.setMax(Math.max(sum.getMax(), more.getMax()));
        sum.setLimitMin(more.getLimitMin());
        sum.setLimitMax(more.getLimitMax());
        sum.setSecondsOutOfSpec(sum.getSecondsOutOfSpec() + secondsOutside);
    }
}
