package io.beltmix.adapters.recording;

import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;

/** When each frame of a replay is due. Each sensor has its own start, since their clocks need not agree. */
public final class Pace {
    /** A longer gap in the recording, such as a stopped line or a clock set wrong, is cut to this. */
    private static final Duration LONGEST_GAP = Duration.ofMinutes(1);

    private final double speed;
    private final Map<String, Last> sensors = new HashMap<>();

    private record Last(Instant captured, Instant due) {}

    /** At an infinite speed, every frame is due at once. */
    public Pace(double speed) {
        this.speed = speed;
    }

    public Instant due(String sensor, Instant captured, Instant now) {
        Last last = sensors.computeIfAbsent(sensor, first -> new Last(captured, now));
        if (captured.isAfter(last.captured())) {
            Duration gap = Duration.between(last.captured(), captured);
            long nanos = (gap.compareTo(LONGEST_GAP) > 0 ? LONGEST_GAP : gap).toNanos();
            last = new Last(captured, last.due().plusNanos((long) (nanos / speed)));
            sensors.put(sensor, last);
        }
        return last.due();
    }
}
