package io.beltmix.streams.flow;

import java.time.Instant;
import java.time.temporal.ChronoUnit;

/** Times as microseconds since 1970. Java 17's own conversion overflows after 292 years. */
public final class Micros {
    private static final long PER_SECOND = 1_000_000;

    private Micros() {}

    public static long of(Instant time) {
        return time.getEpochSecond() * PER_SECOND + time.getNano() / 1000;
    }

    public static Instant instant(long micros) {
        return Instant.EPOCH.plus(micros, ChronoUnit.MICROS);
    }

    public static long ofSeconds(double seconds) {
        return Math.round(seconds * PER_SECOND);
    }

    public static double seconds(long micros) {
        return micros / (double) PER_SECOND;
    }
}
