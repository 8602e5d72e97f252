package io.beltmix.streams.quality;

import io.beltmix.schemas.Composition;
import io.beltmix.schemas.Limit;
import io.beltmix.schemas.MaterialSummary;
import io.beltmix.schemas.Summary;
import io.beltmix.unmixing.reading.Status;
import java.time.Instant;
import java.util.ArrayList;
import org.jspecify.annotations.Nullable;

/** The arithmetic of a summary, which grows one reading at a time. */
final class Summaries {
    static final int MOST_CALIBRATIONS = 16;

    private Summaries() {}

    static Summary empty(String sensor, @Nullable String lot, Instant start, Instant end) {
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

    static void add(Summary summary, Observation seen) {
        Composition event = seen.event();
        if (event.getCaptureTime().isBefore(summary.getStart())) {
            summary.setStart(event.getCaptureTime());
        }
        if (event.getCaptureTime().isAfter(summary.getEnd())) {
            summary.setEnd(event.getCaptureTime());
        }
        summary.setReadings(summary.getReadings() + 1);
        summary.setForeignReadings(summary.getForeignReadings() + (seen.is(Status.FOREIGN) ? 1 : 0));
        summary.setBeltReadings(summary.getBeltReadings() + (seen.is(Status.BELT) ? 1 : 0));
        if (!seen.is(Status.OK)) {
            return;
        }
        summary.setGoodReadings(summary.getGoodReadings() + 1);
        if (seen.weight() == 0) {
            return;
        }
        if (summary.getCalibrations().size() < MOST_CALIBRATIONS
                && !summary.getCalibrations().contains(event.getCalibration())) {
            summary.getCalibrations().add(event.getCalibration());
        }
        boolean outside = false;
        for (int material = 0; material < event.getMaterials().size(); material++) {
            outside |= add(material(summary, event.getMaterials().get(material)), seen, material);
        }
        summary.setSeconds(summary.getSeconds() + seen.seconds());
        summary.setWeight(summary.getWeight() + seen.weight());
        if (outside) {
            summary.setSecondsOutOfSpec(summary.getSecondsOutOfSpec() + seen.seconds());
            summary.setWeightOutOfSpec(summary.getWeightOutOfSpec() + seen.weight());
        }
    }

    /** West's update of a weighted mean and variance, which loses no digits. Says whether the share is outside. */
    private static boolean add(MaterialSummary sum, Observation seen, int material) {
        double share = seen.event().getShares().get(material);
        double deviation = seen.event().getDeviations().get(material);
        double weight = sum.getWeight() + seen.weight();
        double part = seen.weight() / weight;
        double step = share - sum.getMean();
        sum.setWeight(weight);
        sum.setMean(sum.getMean() + part * step);
        sum.setSpread(Math.sqrt((1 - part) * (sum.getSpread() * sum.getSpread() + part * step * step)));
        sum.setUncertainty(sum.getUncertainty() + part * (deviation - sum.getUncertainty()));
        sum.setMin(Math.min(sum.getMin(), share));
        sum.setMax(Math.max(sum.getMax(), share));
        Limit limit = seen.limit(sum.getMaterial());
        sum.setLimitMin(limit == null ? 0 : limit.getMin());
        sum.setLimitMax(limit == null ? 100 : limit.getMax());
        double bounded = Math.max(0, Math.min(100, share));
        boolean outside = bounded < sum.getLimitMin() || bounded > sum.getLimitMax();
        if (outside) {
            sum.setSecondsOutOfSpec(sum.getSecondsOutOfSpec() + seen.seconds());
        }
        return outside;
    }

    private static MaterialSummary material(Summary summary, String name) {
        for (MaterialSummary known : summary.getMaterials()) {
            if (known.getMaterial().equals(name)) {
                return known;
            }
        }
        MaterialSummary added =
                new MaterialSummary(name, 0.0, 0.0, 0.0, Double.MAX_VALUE, -Double.MAX_VALUE, 0.0, 0.0, 100.0, 0.0);
        summary.getMaterials().add(added);
        return added;
    }
}
