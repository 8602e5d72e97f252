package io.beltmix.streams.summaries;

import io.beltmix.schemas.Specification;
import io.beltmix.streams.flow.Micros;
import io.beltmix.streams.quality.Burst;
import io.beltmix.streams.quality.SensorState;
import io.beltmix.streams.quality.Slice;
import io.beltmix.streams.quality.Stretch;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Works out the time that each of a sensor's frames stands for.
 *
 * <p>Frames within one second form a burst, and share its time equally. A burst stands for the time until the next one,
 * if that step fits the sensor's pace. After a longer gap it stands for one usual step, and the rest of the gap is not
 * measured. The result depends on capture times alone, and never on when anything was published.
 */
public final class Timeline {
    public static final long NEVER = Long.MAX_VALUE;

    private static final long BURST_MICROS = 1_000_000;
    // A step fits the pace if it is at most so many times the longest of so many steps before it. By judgement: scans
    // by hand come unevenly, and a sensor that skips more than two scans has dropped out.
    private static final double LONGEST_STEP = 3;
    private static final int STEPS_KEPT = 8;

    private final SensorState state;
    private final LotBounds lots;
    private final Consumer<TimedBurst> settled;

    /** Where commands have started and ended lots. */
    public interface LotBounds {
        /** The last mark at or before a time, or 0. */
        long markBefore(long micros);

        /** The first mark after a time that ends the lot, or {@link #NEVER}. */
        long end(@Nullable String lot, long micros);
    }

    public Timeline(SensorState state, LotBounds lots, Consumer<TimedBurst> settled) {
        this.state = state;
        this.lots = lots;
        this.settled = settled;
        // Avro's own list cannot remove an element.
        state.setSteps(new ArrayList<>(state.getSteps()));
    }

    /**
     * Adds a frame to its burst, and lets the caller add what it showed.
     *
     * @param late whether it came after later frames, so that the sensor's time does not move to it
     * @return the latest burst, if the frame is in that one
     */
    public @Nullable Burst add(
            Slice slice, Specification spec, @Nullable String calibration, boolean late, Consumer<Burst> content) {
        Burst open = state.getBurst();
        boolean joins = open != null && joins(open, slice, spec, calibration);
        Burst burst = open != null && joins ? open : Bursts.empty(slice, spec.getIntervalSeconds(), slice.micros());
        Bursts.add(burst, slice);
        content.accept(burst);
        if (joins) {
            return burst;
        }
        if (late) {
            long until = Math.min(
                    slice.micros() + Micros.ofSeconds(slice.width() * state.getLineSeconds()),
                    lots.end(slice.lot(), slice.micros()));
            settled.accept(new TimedBurst(burst, new Stretch(slice.micros(), until), until, true));
            return null;
        }
        boolean unbroken = open == null || settle(open, slice, spec.getSilenceSeconds());
        burst.setUnclaimedFrom(unclaimedFrom(open, slice, unbroken));
        state.setBurst(burst);
        return burst;
    }

    /** The latest burst, with the time that it will stand for if no frame follows. */
    public @Nullable TimedBurst latest(double silenceSeconds) {
        Burst open = state.getBurst();
        return open == null ? null : timed(open, usualSeconds(open, silenceSeconds), NEVER, NEVER, silenceSeconds);
    }

    private static boolean joins(Burst open, Slice slice, Specification spec, @Nullable String calibration) {
        long interval = Micros.ofSeconds(spec.getIntervalSeconds());
        return slice.micros() >= open.getStart()
                && slice.micros() - open.getStart() < BURST_MICROS
                && Objects.equals(slice.lot(), open.getLot())
                && slice.named() == open.getNamed()
                && spec.getIntervalSeconds() == open.getIntervalSeconds()
                && slice.micros() / interval == open.getStart() / interval
                && (calibration == null || open.getCalibration() == null || calibration.equals(open.getCalibration()));
    }

    /** Hands over a burst that is complete. Says whether the next follows with no frame missing and no silence. */
    private boolean settle(Burst burst, Slice next, double silence) {
        long start = burst.getStart();
        double missing = Math.max(0, (double) next.sequence() - burst.getSequence() - 1);
        double step = Micros.seconds(next.micros() - start) * Bursts.lines(burst) / (Bursts.lines(burst) + missing);
        boolean fits = step <= longestSeconds(silence);
        boolean wentBack = next.micros() < start;
        boolean caughtUp = !fits && start < state.getWentBackFrom() && next.micros() >= state.getWentBackFrom();
        if (wentBack || caughtUp) {
            state.setWentBackFrom(wentBack ? Math.max(start, state.getWentBackFrom()) : 0);
            boolean goesOn = caughtUp && Objects.equals(burst.getLot(), next.lot());
            hand(timed(burst, usualSeconds(burst, silence), NEVER, goesOn ? next.micros() : start, silence));
            return false;
        }
        List<Double> steps = state.getSteps();
        boolean alwaysSlow = steps.isEmpty() || steps.get(steps.size() - 1) >= silence;
        double seconds = fits || alwaysSlow ? Math.min(step, silence) : usualSeconds(burst, silence);
        hand(timed(burst, seconds, start + Micros.ofSeconds(step), next.micros(), silence));
        state.setLineSeconds(seconds > 0 ? seconds / Bursts.lines(burst) : state.getLineSeconds());
        steps.add(Math.max(Micros.seconds(BURST_MICROS), Math.min(step, silence)));
        steps.subList(0, Math.max(0, steps.size() - STEPS_KEPT)).clear();
        return missing == 0 && step <= silence;
    }

    private void hand(TimedBurst timed) {
        state.setHeldUntil(timed.stretch().getUntil());
        settled.accept(timed);
    }

    /**
     * A burst stands for its own seconds, cut off at its lot's end. It also takes a gap of a usual step's length that
     * lies before it, or between it and the lot's end.
     *
     * @param atMost the time that it cannot stand for, since another frame does
     */
    private TimedBurst timed(Burst burst, double seconds, long atMost, long next, double silence) {
        long start = burst.getStart();
        long end = lots.end(burst.getLot(), start);
        boolean reachesEnd = end != NEVER && end <= atMost && Micros.seconds(end - start) <= longestSeconds(silence);
        long until = reachesEnd ? end : Math.min(Math.min(end, atMost), start + Micros.ofSeconds(seconds));
        double gap = Micros.seconds(start - burst.getUnclaimedFrom());
        double own = Math.max(seconds, Micros.seconds(until - start));
        long from = gap <= Math.min(silence, LONGEST_STEP * own) ? burst.getUnclaimedFrom() : start;
        return new TimedBurst(burst, new Stretch(from, until), Math.max(until, Math.min(next, end)), false);
    }

    /** The start of the gap before a burst that no frame of its lot stands for, and that no fault explains. */
    private long unclaimedFrom(@Nullable Burst before, Slice slice, boolean unbroken) {
        long mark = slice.named() ? 0 : lots.markBefore(slice.micros());
        if (slice.lot() != null && !slice.named() && (before == null || mark > before.getLast())) {
            return Math.min(slice.micros(), Math.max(mark, state.getHeldUntil()));
        }
        return before != null && unbroken && Objects.equals(before.getLot(), slice.lot())
                ? state.getHeldUntil()
                : slice.micros();
    }

    private double usualSeconds(Burst burst, double silence) {
        return Math.max(
                Micros.seconds(burst.getLast() - burst.getStart()),
                Math.min(silence, Bursts.lines(burst) * state.getLineSeconds()));
    }

    private double longestSeconds(double silence) {
        double pace =
                state.getSteps().stream().mapToDouble(Double::doubleValue).max().orElse(silence);
        // A burst's own second must not make a step longer than the shortest silence.
        return Math.min(Math.max(silence, 2 * Micros.seconds(BURST_MICROS)), LONGEST_STEP * pace);
    }
}
