package io.beltmix.streams.quality;

import io.beltmix.schemas.AlarmKind;
import io.beltmix.schemas.Limit;
import io.beltmix.streams.flow.Micros;
import io.beltmix.streams.quality.Latches.Moment;
import io.beltmix.streams.quality.Latches.Verdict;
import io.beltmix.unmixing.reading.Status;
import java.util.List;
import java.util.Locale;

/** The alarms about the analyser that its readings give away. */
record HealthAlarms(Latches latches, RunningMeans signals, SensorState state) {
    private static final double BASELINE_SECONDS = 30;
    private static final double BASELINE_READINGS = 10;
    private static final double SECONDS_WITHOUT_GAP = 60;

    /** Call it before the state moves on to this frame. */
    void watch(Observation seen, Moment now) {
        watchSequence(seen, now);
        watchLimitNames(seen, now);
        watchStatus(
                seen, Status.UNUSABLE, AlarmKind.NO_SIGNAL, now, "Most spectra are unusable. Check lamp and window.");
        if (seen.is(Status.OK) || seen.is(Status.EXTRAPOLATED)) {
            watchStatus(
                    seen,
                    Status.EXTRAPOLATED,
                    AlarmKind.OUTSIDE_TRAINING,
                    now,
                    "The ore is far from every training sample, so limits go unchecked. Ask the lab.");
        }
        if (seen.is(Status.OK)) {
            watchBrightness(seen, now);
        }
    }

    private void watchStatus(Observation seen, Status status, AlarmKind kind, Moment now, String message) {
        double part = signals.add(status.name(), seen.is(status) ? 1 : 0, seen.width());
        latches.update(kind, null, Verdict.of(part, 0.5, 0.25), now, () -> message);
    }

    /** A step back in the sequence is an adapter's restart, and no gap. */
    private void watchSequence(Observation seen, Moment now) {
        long missing = seen.event().getSequence() - state.getLastSequence() - 1;
        if (state.getLastCapture() >= 0 && missing > 0) {
            state.setLastGap(now.micros());
            latches.update(
                    AlarmKind.SEQUENCE_GAP,
                    null,
                    Verdict.BAD,
                    now.atOnce(),
                    () -> missing + (missing == 1 ? " frame is" : " frames are") + " missing before number "
                            + seen.event().getSequence() + ".");
        } else if (Math.abs(Micros.seconds(now.micros() - state.getLastGap())) >= SECONDS_WITHOUT_GAP) {
            latches.clear(AlarmKind.SEQUENCE_GAP, now);
        }
    }

    /** A limit on a misspelt material would otherwise never be checked, and nobody would know. */
    private void watchLimitNames(Observation seen, Moment now) {
        List<String> materials = seen.event().getMaterials();
        latches.clearIf(
                (kind, material) -> kind == AlarmKind.UNKNOWN_MATERIAL
                        && (seen.limit(material) == null || has(materials, material)),
                now);
        for (Limit limit : seen.spec().getLimits()) {
            if (!has(materials, limit.getMaterial())) {
                latches.update(
                        AlarmKind.UNKNOWN_MATERIAL,
                        limit.getMaterial(),
                        Verdict.BAD,
                        now.atOnce(),
                        () -> limit.getMaterial() + " has limits, but the calibration does not measure it.");
            }
        }
    }

    private void watchBrightness(Observation seen, Moment now) {
        long calibration = Micros.of(seen.event().getCalibrationValidFrom());
        if (state.getBaselineOf() != calibration) {
            state.setBaselineOf(calibration);
            state.setBaseline(new RunningMean(0.0, 0.0));
            state.setBaselineSeconds(0);
            latches.clear(AlarmKind.DRIFTING, now);
        }
        RunningMean baseline = state.getBaseline();
        double scale = signals.add("scale", seen.event().getScale(), seen.width());
        if (state.getBaselineSeconds() < BASELINE_SECONDS || baseline.getWeight() < BASELINE_READINGS) {
            RunningMeans.add(baseline, seen.event().getScale(), seen.width());
            state.setBaselineSeconds(state.getBaselineSeconds() + seen.seconds());
            return;
        }
        double percent = 100 * (scale * baseline.getWeight() / baseline.getSum() - 1);
        double most = seen.spec().getDriftPercent();
        latches.update(
                AlarmKind.DRIFTING,
                null,
                Verdict.of(Math.abs(percent), most, 0.75 * most),
                now,
                () -> String.format(
                        Locale.ROOT,
                        "Spectra are %.0f %% %s than at first. Check lamp, window and white reference.",
                        Math.abs(percent),
                        percent < 0 ? "darker" : "brighter"));
    }

    private static boolean has(List<String> materials, String name) {
        for (String material : materials) {
            if (material.equalsIgnoreCase(name)) {
                return true;
            }
        }
        return false;
    }
}
