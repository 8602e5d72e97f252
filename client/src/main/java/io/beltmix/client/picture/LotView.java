package io.beltmix.client.picture;

import io.beltmix.schemas.MaterialSummary;
import io.beltmix.schemas.Summary;
import java.util.List;

/** A lot's summary as the pages show it. Times are milliseconds since 1970. */
public record LotView(
        String sensor,
        String lot,
        long start,
        long end,
        boolean closed,
        Verdict verdict,
        long readings,
        long goodReadings,
        long foreignReadings,
        long beltReadings,
        double seconds,
        double secondsOutOfSpec,
        double percentOutOfSpec,
        List<String> calibrations,
        List<Material> materials) {

    /** More foreign readings than this part of all are no false alarm. */
    private static final double MOST_FOREIGN = 0.01;

    private static final double LEAST_MEASURED = 0.9;

    /** The mean leaves out flagged readings, so a mean within limits does not yet make a good lot. */
    public enum Verdict {
        OUTSIDE_LIMITS,
        FOREIGN_MATERIAL,
        NO_GOOD_READINGS,
        PARTLY_MEASURED,
        NO_LIMITS,
        WITHIN_LIMITS
    }

    /** One material in the lot. {@code outside} concerns its mean. */
    public record Material(
            String material,
            double mean,
            double spread,
            double min,
            double max,
            double uncertainty,
            AllowedRange range,
            boolean outside,
            double secondsOutOfSpec) {}

    /** A streak too narrow to flag its lines shows only in {@code foreignAlarm}. */
    static LotView of(Summary lot, boolean foreignAlarm) {
        List<Material> materials =
                lot.getMaterials().stream().map(LotView::material).toList();
        return new LotView(
                lot.getSensor(),
                String.valueOf(lot.getLot()),
                lot.getStart().toEpochMilli(),
                lot.getEnd().toEpochMilli(),
                lot.getClosed(),
                verdict(lot, materials, foreignAlarm),
                lot.getReadings(),
                lot.getGoodReadings(),
                lot.getForeignReadings(),
                lot.getBeltReadings(),
                lot.getSeconds(),
                lot.getSecondsOutOfSpec(),
                lot.getWeight() > 0 ? 100 * lot.getWeightOutOfSpec() / lot.getWeight() : 0,
                lot.getCalibrations(),
                materials);
    }

    private static Verdict verdict(Summary lot, List<Material> materials, boolean foreignAlarm) {
        long ofMaterial = lot.getReadings() - lot.getBeltReadings();
        if (materials.stream().anyMatch(Material::outside)) {
            return Verdict.OUTSIDE_LIMITS;
        }
        if (foreignAlarm || lot.getForeignReadings() > MOST_FOREIGN * ofMaterial) {
            return Verdict.FOREIGN_MATERIAL;
        }
        if (materials.isEmpty()) {
            return Verdict.NO_GOOD_READINGS;
        }
        if (lot.getGoodReadings() < LEAST_MEASURED * ofMaterial) {
            return Verdict.PARTLY_MEASURED;
        }
        return materials.stream().anyMatch(each -> each.range().limited()) ? Verdict.WITHIN_LIMITS : Verdict.NO_LIMITS;
    }

    private static Material material(MaterialSummary sum) {
        AllowedRange range = AllowedRange.of(sum.getLimitMin(), sum.getLimitMax());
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
