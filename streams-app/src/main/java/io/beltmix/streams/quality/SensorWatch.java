package io.beltmix.streams.quality;

import io.beltmix.schemas.Alarm;
import io.beltmix.schemas.AlarmKind;
import io.beltmix.schemas.Composition;
import io.beltmix.schemas.LotMark;
import io.beltmix.schemas.Rejection;
import io.beltmix.schemas.RejectionCause;
import io.beltmix.schemas.Specification;
import io.beltmix.schemas.Summary;
import io.beltmix.streams.flow.Micros;
import io.beltmix.streams.flow.Store;
import io.beltmix.streams.monitoring.MetricsNode;
import io.beltmix.streams.quality.Latches.Moment;
import io.beltmix.streams.quality.Latches.Verdict;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Quality control for one sensor. It keeps that sensor's own time, so a wrong clock concerns no other. */
final class SensorWatch {
    /** How long after its end, by the analyser's clock, an interval or lot is closed when no later frame comes. */
    private static final double SETTLING_SECONDS = 3;

    private final String sensor;
    private final SensorState state;
    private final SummarySeries intervals;
    private final SummarySeries lots;
    private final Latches latches;
    private final RunningMeans shares;
    private final RunningMeans signals;
    private final ProductAlarms product;
    private final HealthAlarms health;
    private Instant intervalStart = Instant.EPOCH;
    private int intervalSeconds;
    private String intervalKey = "";

    SensorWatch(String sensor, SensorState state, SummarySeries intervals, SummarySeries lots, Consumer<Alarm> alarms) {
        this.sensor = sensor;
        this.state = state;
        this.intervals = intervals;
        this.lots = lots;
        // Avro's own list cannot remove an element.
        state.setLatches(new ArrayList<>(state.getLatches()));
        latches = new Latches(sensor, state.getLatches(), alarms);
        shares = new RunningMeans(state.getShares());
        signals = new RunningMeans(state.getSignals());
        product = new ProductAlarms(latches, shares, signals);
        health = new HealthAlarms(latches, signals, state);
    }

    SensorState state() {
        return state;
    }

    MetricsNode.Raised raised() {
        return latches.raised();
    }

    /**
     * Takes a composition. One that is older than the last is late: it counts in the summaries, but stands for no time
     * and moves no alarm. One that is older by more than the silence means that the sensor's clock was set back.
     */
    void observe(Composition event, Specification spec, @Nullable String lot, Instant now) {
        Moment heard = hear(now, spec);
        latches.clear(AlarmKind.NO_CALIBRATION, heard);
        latches.clear(AlarmKind.FRAMES_REJECTED, heard);
        long capture = Micros.of(event.getCaptureTime());
        double step = state.getLastCapture() < 0 ? 0 : Micros.seconds(capture - state.getLastCapture());
        if (step < 0 && -step <= spec.getSilenceSeconds()) {
            summarise(new Observation(event, spec, lot, 0), true);
            return;
        }
        if (step != 0 || event.getSequence() != state.getLastSequence()) {
            state.setStepSeconds(Math.abs(step) <= spec.getSilenceSeconds() ? step : 0);
            shares.fade(Math.abs(step), spec.getSmoothingSeconds());
            signals.fade(Math.abs(step), spec.getSmoothingSeconds());
        }
        double seconds = state.getStepSeconds() * event.getPixels() / event.getLinePixels();
        Observation seen = new Observation(event, spec, lot, seconds);
        summarise(seen, false);
        Moment captured = new Moment(capture, spec.getDelaySeconds(), lot);
        product.watch(seen, captured);
        health.watch(seen, captured);
        state.setLastCapture(capture);
        state.setLastSequence(event.getSequence());
    }

    /** Takes a frame that gave no composition, or not yet. Among good frames, it shows only as a gap. */
    void refuse(Rejection rejection, Specification spec, Instant now) {
        Moment heard = hear(now, spec);
        latches.update(
                rejection.getCause() == RejectionCause.NO_CALIBRATION
                        ? AlarmKind.NO_CALIBRATION
                        : AlarmKind.FRAMES_REJECTED,
                null,
                Verdict.BAD,
                state.getLastCapture() < 0 ? heard.atOnce() : heard,
                rejection::getMessage);
    }

    /**
     * Does what a stopped belt would otherwise leave undone, and says whether the state has changed.
     *
     * @param mark the lot mark that holds now
     * @param awakeSeconds how long this task has been running, since a sensor is not to blame for the time before
     */
    boolean tick(Instant now, Specification spec, @Nullable LotMark mark, double awakeSeconds) {
        double quiet = Micros.seconds(Micros.of(now) - state.getLastHeard());
        double idle = Math.min(quiet, awakeSeconds);
        Summary interval = intervals.open();
        if (interval != null
                && idle > Micros.seconds(Micros.of(interval.getEnd()) - state.getLastCapture()) + SETTLING_SECONDS) {
            intervals.close();
        }
        Summary lot = lots.open();
        if (lot != null && idle > SETTLING_SECONDS && ends(mark, lot)) {
            lots.close();
        }
        boolean wasSilent = latches.isRaised(AlarmKind.SILENT);
        double silence = spec.getSilenceSeconds();
        latches.update(
                AlarmKind.SILENT,
                null,
                idle > silence ? Verdict.BAD : Verdict.of(quiet, Double.MAX_VALUE, silence),
                new Moment(Micros.of(now), 0, null),
                () -> "No frame for " + Math.round(quiet) + " s. Check the sensor and its adapter.");
        boolean publishedIntervals = intervals.publish();
        boolean publishedLots = lots.publish();
        return publishedIntervals || publishedLots || wasSilent != latches.isRaised(AlarmKind.SILENT);
    }

    private static boolean ends(@Nullable LotMark mark, Summary lot) {
        return mark != null
                && mark.getValidFrom().isAfter(lot.getEnd())
                && !Objects.equals(mark.getLot(), lot.getLot());
    }

    private Moment hear(Instant now, Specification spec) {
        Moment heard = new Moment(Micros.of(now), spec.getDelaySeconds(), null);
        state.setLastHeard(heard.micros());
        latches.clear(AlarmKind.SILENT, heard);
        return heard;
    }

    private void summarise(Observation seen, boolean late) {
        Instant time = seen.event().getCaptureTime();
        int length = seen.spec().getIntervalSeconds();
        Instant start = Instant.ofEpochSecond(time.getEpochSecond() / length * length);
        // Formatting a time costs more than all the rest, so the key is kept.
        if (!start.equals(intervalStart) || length != intervalSeconds) {
            intervalStart = start;
            intervalSeconds = length;
            intervalKey = Store.key(sensor, start + "\t" + length);
        }
        intervals.add(intervalKey, () -> Summaries.empty(sensor, null, start, start.plusSeconds(length)), seen, late);
        String lot = seen.lot();
        if (lot != null) {
            lots.add(Store.key(sensor, lot), () -> Summaries.empty(sensor, lot, time, time), seen, late);
        } else if (!late) {
            lots.close();
        }
    }
}
