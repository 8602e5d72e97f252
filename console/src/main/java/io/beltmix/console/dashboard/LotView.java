package io.beltmix.console.dashboard;

import io.beltmix.schemas.MaterialSummary;
import io.beltmix.schemas.Summary;
import java.util.List;

/** A lot's summary as the pages show it. Times are milliseconds since 1970. */
record LotView(
        String sensor,
        String lot,
        long start,
        long end,
        boolean closed,
        long readings,
        long goodReadings,
        long foreignReadings,
        long beltReadings,
        double seconds,
        double secondsOutOfSpec,
        double percentOutOfSpec,
        List<String> calibrations,
        List<Material> materials) {

    /** One material in the lot. {@code outside} concerns its mean. */
    record Material(
            String material,
            double mean,
            double spread,
            double min,
            double max,
            double uncertainty,
            Limits.Range range,
            boolean outside,
            double secondsOutOfSpec) {}

    static LotView of(Summary lot) {
        return new LotView(
                lot.getSensor(),
                String.valueOf(lot.getLot()),
                lot.getStart().toEpochMilli(),
                lot.getEnd().toEpochMilli(),
                lot.getClosed(),
                lot.getReadings(),
                lot.getGoodReadings(),
                lot.getForeignReadings(),
                lot.getBeltReadings(),
                lot.getSeconds(),
                lot.getSecondsOutOfSpec(),
                lot.getWeight() > 0 ? 100 * lot.getWeightOutOfSpec() / lot.getWeight() : 0,
                lot.getCalibrations(),
                lot.getMaterials().stream().map(LotView::material).toList());
    }

    private static Material material(MaterialSummary sum) {
        Limits.Range range = Limits.Range.of(sum.getLimitMin(), sum.getLimitMax());
        return new Material(
                sum.getMaterial(),
                sum.getMean(),
                sum.getSpread(),
                sum.getMin(),
                sum.getMax(),
                sum.getUncertainty(),
                range,
                range.excludes(sum.getMean()),
                sum.getSecondsOutOfSpec());
    }
}
