package io.beltmix.streams.quality;

import io.beltmix.schemas.LabCheck;
import io.beltmix.schemas.LabResult;
import io.beltmix.schemas.MaterialSummary;
import io.beltmix.schemas.Summary;
import io.beltmix.streams.flow.Names;
import io.beltmix.streams.flow.Node;
import io.beltmix.streams.flow.Received;
import io.beltmix.streams.flow.Store;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.TreeMap;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.state.KeyValueIterator;

/** Sets a lab result beside the sensor's mean for its lot, or for the intervals that its span of time touches. */
public final class LabPairer extends Node<Received<LabResult>> {

    @Override
    public void process(Record<String, Received<LabResult>> received) {
        LabResult result = received.value().value();
        LabCheck check = new LabCheck(result, null, new TreeMap<>(), 0L, now(), new ArrayList<>());
        RunningMeans means = new RunningMeans(new HashMap<>());
        for (Summary summary : summaries(result)) {
            for (MaterialSummary material : summary.getMaterials()) {
                double mean = means.add(material.getMaterial(), material.getMean(), material.getWeight());
                check.getComposition().put(material.getMaterial(), mean);
                if (material.getMaterial().equalsIgnoreCase(result.getMaterial())) {
                    check.setSensorShare(mean);
                    check.setReadings(check.getReadings() + summary.getGoodReadings());
                    check.setTime(summary.getEnd());
                    summary.getCalibrations().stream()
                            .filter(hash -> !check.getCalibrations().contains(hash))
                            .forEach(check.getCalibrations()::add);
                }
            }
        }
        send(Names.LAB_CHECKS, QualityChecks.labKey(result), check);
    }

    private List<Summary> summaries(LabResult result) {
        String sensor = result.getSensor();
        Instant start = result.getStart();
        Instant end = result.getEnd();
        if (start == null || end == null) {
            Summary lot = QualityWatcher.LOTS.in(context()).get(Store.key(sensor, String.valueOf(result.getLot())));
            return lot == null ? List.of() : List.of(lot);
        }
        Instant first = Instant.ofEpochSecond(start.getEpochSecond() - QualityChecks.LONGEST_INTERVAL_SECONDS);
        Instant last = Instant.ofEpochSecond(end.getEpochSecond() + 1);
        List<Summary> touched = new ArrayList<>();
        try (KeyValueIterator<String, Summary> near = QualityWatcher.INTERVALS
                .in(context())
                .range(Store.key(sensor, first.toString()), Store.key(sensor, last.toString()))) {
            near.forEachRemaining(interval -> {
                Instant begins = interval.value.getStart();
                if (interval.value.getEnd().isAfter(start) && (begins.isBefore(end) || begins.equals(start))) {
                    touched.add(interval.value);
                }
            });
        }
        return touched;
    }
}
