package io.beltmix.client.history;

import io.beltmix.schemas.MaterialSummary;
import io.beltmix.schemas.Summary;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Neighbouring summaries of a sensor, added up. Times are seconds since 1970. */
final class SummarySum {
    /** Leaves room for rounding, where a weight is compared with its seconds. */
    private static final double NO_LOAD = 1.000001;

    final Map<List<String>, MaterialTotal> materials = new LinkedHashMap<>();
    final long start;
    long end;
    long readings;
    long goodReadings;
    double seconds;
    double secondsOutOfSpec;
    double secondsWithoutLoad;
    double weight;
    double weightOutOfSpec;

    SummarySum(long start) {
        this.start = start;
        end = start;
    }

    void add(Summary summary) {
        end = Math.max(end, summary.getEnd().getEpochSecond());
        readings += summary.getReadings();
        goodReadings += summary.getGoodReadings();
        seconds += summary.getSeconds();
        secondsOutOfSpec += summary.getSecondsOutOfSpec();
        secondsWithoutLoad += summary.getWeight() <= NO_LOAD * summary.getSeconds() ? summary.getSeconds() : 0;
        weight += summary.getWeight();
        weightOutOfSpec += summary.getWeightOutOfSpec();
        for (MaterialSummary each : summary.getMaterials()) {
            if (each.getWeight() > 0) {
                MaterialTotal more = MaterialTotal.of(each);
                materials.merge(more.key(), more, MaterialTotal::plus);
            }
        }
    }
}
