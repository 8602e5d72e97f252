package io.beltmix.streams.alarms;

import io.beltmix.schemas.AlarmKind;
import io.beltmix.schemas.Composition;
import io.beltmix.schemas.Limit;
import io.beltmix.streams.alarms.Latches.Condition;
import io.beltmix.streams.alarms.Latches.Moment;
import io.beltmix.streams.quality.Observation;
import io.beltmix.streams.quality.Specifications;
import io.beltmix.streams.quality.Words;
import io.beltmix.unmixing.reading.Status;
import java.util.Locale;

/** Alarms about what is on the belt. They look at running means, since single readings are too noisy to act on. */
record ProductAlarms(Latches latches, RunningMeans shares, RunningMeans signals) {
    void watch(Observation seen, Moment now) {
        Composition event = seen.event();
        latches.clearIf(
                (kind, material) -> kind != AlarmKind.UNKNOWN_MATERIAL
                        && (seen.limit(material) == null
                                || !event.getMaterials().contains(material)),
                now);
        if (seen.is(Status.UNUSABLE) || seen.slice().mass() == 0) {
            return;
        }
        watchForeign(seen, now);
        for (int index = 0; index < event.getMaterials().size(); index++) {
            String material = event.getMaterials().get(index);
            Limit limit = seen.limit(material);
            double share = event.getShares().get(index);
            // An extrapolated reading is good enough to raise an alarm, but not to clear one.
            boolean counts =
                    seen.is(Status.OK) || (seen.is(Status.EXTRAPOLATED) && Specifications.clearance(limit, share) < 0);
            if (limit != null && counts) {
                double mean = shares.add(material, share, seen.slice().mass());
                watchLimit(material, Math.max(0, Math.min(100, mean)), limit, now);
            }
        }
    }

    private void watchLimit(String material, double share, Limit limit, Moment now) {
        double max = limit.getMax();
        double min = limit.getMin();
        latches.update(
                AlarmKind.ABOVE_LIMIT,
                material,
                Condition.of(share, max, max == 100 ? max : max - limit.getDeadband()),
                now,
                () -> beyond(material, share, "above", max));
        latches.update(
                AlarmKind.BELOW_LIMIT,
                material,
                Condition.of(-share, -min, min == 0 ? 0 : -min - limit.getDeadband()),
                now,
                () -> beyond(material, share, "below", min));
    }

    /** Pixels count, not lines, so that a streak too narrow to flag its line still raises the alarm. */
    private void watchForeign(Observation seen, Moment now) {
        Composition event = seen.event();
        int material = event.getPixels() - event.getMaskedPixels();
        if (material > 0) {
            double percent = signals.add("foreign", 100.0 * event.getForeignPixels() / material, material);
            double most = seen.spec().getForeignPercent();
            latches.update(
                    AlarmKind.FOREIGN_MATERIAL,
                    null,
                    Condition.of(percent, most, most / 2),
                    now,
                    () -> String.format(
                            Locale.ROOT, "%.0f %% of the spectra match no mixture of the known materials.", percent));
        }
    }

    private static String beyond(String material, double share, String side, double limit) {

        return String.format(
                Locale.ROOT, "%s at %.1f %%, %s its limit of %s %%.", material, share, side, Words.given(limit));
    }
}
