package io.beltmix.console.demo;

import io.beltmix.adapters.simulator.Simulator;
import io.beltmix.schemas.LabResult;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import org.jspecify.annotations.Nullable;

/** Assays what passed under one sensor, lot by lot, with an error of its own. */
final class SimulatedLab {
    private static final List<String> ASSAYED = List.of("kaolinite", "quartz", Simulator.MOISTURE);
    private static final double ERROR_POINTS = 0.3;

    private final String sensor;
    private final Random error;
    private double[] tonnes = new double[ASSAYED.size()];
    private double total;
    private @Nullable String lot;

    SimulatedLab(String sensor, long seed) {
        this.sensor = sensor;
        error = new Random(seed);
    }

    /** Takes a sample, and returns the results for the lot before if this is the first of a new one. */
    List<LabResult> sample(Simulator.Observation seen) {
        List<LabResult> results = new ArrayList<>();
        if (!Objects.equals(lot, seen.shot().lot())) {
            for (String material : total > 0 ? ASSAYED : List.<String>of()) {
                double share = tonnes[ASSAYED.indexOf(material)] / total;
                results.add(
                        new LabResult(sensor, lot, null, null, material, share + ERROR_POINTS * error.nextGaussian()));
            }
            lot = seen.shot().lot();
            tonnes = new double[tonnes.length];
            total = 0;
        }
        double load = Objects.requireNonNullElse(seen.shot().beltLoad(), 1.0);
        for (int material = 0; material < tonnes.length; material++) {
            int mineral = Simulator.MATERIALS.indexOf(ASSAYED.get(material));
            tonnes[material] += load * (mineral < 0 ? seen.moisture() : seen.truth()[mineral]);
        }
        total += load;
        return results;
    }
}
