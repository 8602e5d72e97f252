package io.beltmix.streams.alarms;

import io.beltmix.schemas.AlarmKind;
import io.beltmix.streams.alarms.Latches.Condition;
import io.beltmix.streams.alarms.Latches.Moment;
import io.beltmix.streams.flow.Micros;
import io.beltmix.streams.quality.ClockWindow;
import io.beltmix.streams.quality.Stretch;
import io.beltmix.streams.quality.Words;
import java.util.List;

/**
 * Tells a wrong clock from a backlog. In both, a frame's capture time is far from the time at which it reaches Kafka.
 * But a backlog catches up, and a wrong clock keeps its distance.
 */
record ClockWatch(Latches latches, List<ClockWindow> windows) {
    private static final double WINDOW_SECONDS = 10;
    private static final int WINDOWS = 3;
    // Distances are the same if they differ by no more than so many seconds, and this part of the time between them.
    private static final double JITTER_SECONDS = 2;
    private static final double JITTER_PART = 0.1;

    /** While the clock is wrong, returns the time concerned: as the sensor has it, and as it truly was. */
    List<Stretch> watch(long capture, long arrival, double toleranceSeconds, Moment now) {
        double offset = Micros.seconds(arrival - capture);
        ClockWindow latest = windows.isEmpty() ? null : windows.get(windows.size() - 1);
        if (latest == null || Math.abs(Micros.seconds(arrival - latest.getArrival())) >= WINDOW_SECONDS) {
            windows.add(new ClockWindow(arrival, capture, offset));
            windows.subList(0, Math.max(0, windows.size() - WINDOWS)).clear();
        } else if (offset < latest.getOffset()) {
            latest.setCapture(offset < latest.getOffset() - JITTER_SECONDS ? capture : latest.getCapture());
            latest.setOffset(offset);
        }
        if (Math.abs(offset) <= toleranceSeconds) {
            latches.clear(AlarmKind.WRONG_CLOCK, now);
            return List.of();
        }
        if (latches.isRaised(AlarmKind.WRONG_CLOCK)) {
            return List.of(new Stretch(capture, capture), new Stretch(arrival, arrival));
        }
        ClockWindow first = windows.get(0);
        double jitter =
                Math.min(toleranceSeconds, JITTER_SECONDS + JITTER_PART * Micros.seconds(arrival - first.getArrival()));
        if (windows.size() < WINDOWS
                || windows.stream().anyMatch(window -> Math.abs(window.getOffset() - offset) > jitter)) {
            return List.of();
        }
        latches.update(
                AlarmKind.WRONG_CLOCK,
                null,
                Condition.BAD,
                now.atOnce(),
                () -> "The sensor's clock is " + Words.duration(Math.abs(offset))
                        + (offset > 0 ? " behind" : " ahead of")
                        + " Kafka's. Set it right. Until then, no lot that a command starts can pass.");
        long since = first.getCapture();
        return List.of(new Stretch(since, capture), new Stretch(since + Micros.ofSeconds(first.getOffset()), arrival));
    }
}
