package io.beltmix.client.history;

import java.time.Duration;
import java.time.Instant;

/** One sensor, from a time up to but not including another. */
public record SensorPeriod(String sensor, Instant from, Instant to) {
    /** Ten years are 88,000 hours, which still come within seconds. */
    private static final Duration LONGEST = Duration.ofDays(3660);

    private static final Instant LATEST = Instant.parse("9999-01-01T00:00:00Z");

    public SensorPeriod {
        if (from.isBefore(Instant.EPOCH) || to.isAfter(LATEST)) {
            throw new HistoryException("Choose times between the years 1970 and 9998.");
        }
        if (!from.isBefore(to)) {
            throw new HistoryException("The period must end after it begins.");
        }
        if (Duration.between(from, to).compareTo(LONGEST) > 0) {
            throw new HistoryException("Choose a period of at most ten years.");
        }
    }
}
