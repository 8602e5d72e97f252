package io.beltmix.client.picture;

import io.beltmix.client.text.AllowedRange;
import io.beltmix.client.text.Judgements;
import io.beltmix.schemas.GuardBand;
import io.beltmix.schemas.Judgement;
import io.beltmix.schemas.LotVerdict;
import io.beltmix.schemas.MaterialSummary;
import io.beltmix.schemas.ReasonCode;
import io.beltmix.schemas.SensorVerdict;
import io.beltmix.schemas.Summary;
import io.beltmix.schemas.Verdict;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A lot's summary and verdict as the pages show them. Times are milliseconds since 1970.
 *
 * @param from when the lot began, which may be before its first reading
 * @param joint the verdict over all sensors, where the lot was on several
 */
public record LotView(
        String sensor,
        String lot,
        @Nullable String grade,
        long from,
        long until,
        long start,
        long end,
        boolean closed,
        Verdict verdict,
        ReasonCode code,
        String reason,
        @Nullable Joint joint,
        double coverage,
        double foreignPercent,
        @Nullable Double tonnes,
        long readings,
        long goodReadings,
        long foreignReadings,
        long beltReadings,
        long rejectedFrames,
        double seconds,
        double secondsOutOfSpec,
        double percentOutOfSpec,
        List<String> calibrations,
        List<Material> materials) {

    /** The verdict over all sensors, and which they are. */
    public record Joint(Verdict verdict, String reason, List<String> sensors) {}

    /**
     * One material in the lot.
     *
     * @param unit an assay's; null for a share
     * @param margin the guard band, for a material with limits
     * @param labChecks how many lab checks that rests on
     * @param outside whether its mean is outside its limits, by however little
     */
    public record Material(
            String material,
            @Nullable String unit,
            double mean,
            double spread,
            double min,
            double max,
            double uncertainty,
            @Nullable Double margin,
            int labChecks,
            AllowedRange range,
            boolean outside,
            double secondsOutOfSpec) {}

    static LotView of(Summary lot, Optional<LotVerdict> joint) {
        Judgement judged = Judgements.of(lot);
        return new LotView(
                lot.getSensor(),
                String.valueOf(lot.getLot()),
                judged.getGrade(),
                judged.getFrom().toEpochMilli(),
                judged.getUntil().toEpochMilli(),
                lot.getStart().toEpochMilli(),
                lot.getEnd().toEpochMilli(),
                lot.getClosed(),
                judged.getVerdict(),
                judged.getCode(),
                judged.getReason(),
                joint.filter(all -> all.getSensors().size() > 1)
                        .map(LotView::joint)
                        .orElse(null),
                judged.getCoverage(),
                judged.getForeignPercent(),
                judged.getTonnes(),
                lot.getReadings(),
                lot.getGoodReadings(),
                lot.getForeignReadings(),
                lot.getBeltReadings(),
                judged.getRejectedFrames(),
                lot.getSeconds(),
                lot.getSecondsOutOfSpec(),
                lot.getWeight() > 0 ? 100 * lot.getWeightOutOfSpec() / lot.getWeight() : 0,
                lot.getCalibrations(),
                lot.getMaterials().stream().map(sum -> material(sum, judged)).toList());
    }

    private static Joint joint(LotVerdict all) {
        return new Joint(
                all.getVerdict(),
                all.getReason(),
                all.getSensors().stream()
                        .filter(SensorVerdict::getCounts)
                        .map(SensorVerdict::getSensor)
                        .toList());
    }

    private static Material material(MaterialSummary sum, Judgement judged) {
        AllowedRange range = AllowedRange.of(sum.getLimitMin(), sum.getLimitMax());
        Optional<GuardBand> band = judged.getGuardBands().stream()
                .filter(each -> each.getMaterial().equals(sum.getMaterial()))
                .findFirst();
        return new Material(
                sum.getMaterial(),
                sum.getUnit(),
                sum.getMean(),
                sum.getSpread(),
                sum.getMin(),
                sum.getMax(),
                sum.getUncertainty(),
                band.map(GuardBand::getMargin).orElse(null),
                band.map(GuardBand::getLabChecks).orElse(0),
                range,
                range.excludes(sum.getMean()),
                sum.getSecondsOutOfSpec());
    }
}
