package io.beltmix.streams.alarms;

import io.beltmix.streams.quality.RunningMean;
import java.util.Map;

/**
 * Weighted means in which older values fade. The weights fade with the values, so frames need not come evenly, and
 * the parts of a split line, which share one capture time, all count.
 */
record RunningMeans(Map<String, RunningMean> means) {
    private static final double FORGOTTEN = 1e-100;

    void fade(double seconds, double timeConstantSeconds) {
        // StrictMath gives the same digits on every machine, and so the same alarms in a replay.
        double kept = timeConstantSeconds > 0 ? StrictMath.exp(-seconds / timeConstantSeconds) : 0;
        for (RunningMean mean : means.values()) {
            mean.setSum(mean.getSum() * kept);
            mean.setWeight(mean.getWeight() * kept);
        }
        means.values().removeIf(mean -> mean.getWeight() < FORGOTTEN);
    }

    /** Adds a value whose weight is above 0, and returns the new mean. */
    double add(String name, double value, double weight) {
        return add(means.computeIfAbsent(name, unseen -> new RunningMean(0.0, 0.0)), value, weight);
    }

    static double add(RunningMean mean, double value, double weight) {
        mean.setSum(mean.getSum() + weight * value);
        mean.setWeight(mean.getWeight() + weight);
        return mean.getSum() / mean.getWeight();
    }
}
