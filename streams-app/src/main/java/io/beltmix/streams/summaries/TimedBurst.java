package io.beltmix.streams.summaries;

import io.beltmix.streams.flow.Micros;
import io.beltmix.streams.quality.Burst;
import io.beltmix.streams.quality.Stretch;

/**
 * A burst with the stretch of time that it stands for.
 *
 * @param next when the following burst began, up to which the burst's lot was running; {@link Timeline#NEVER} before
 *     then
 * @param late whether it is a single frame that came after later ones
 */
public record TimedBurst(Burst burst, Stretch stretch, long next, boolean late) {
    /** A burst that stands for no time still needs a weight, since it may be a summary's only one. */
    private static final double LEAST_SECONDS = 1e-6;

    public double seconds() {
        return Micros.seconds(stretch.getUntil() - stretch.getFrom());
    }

    public double secondsPerLine() {
        return Math.max(LEAST_SECONDS, seconds()) / Bursts.lines(burst);
    }
}
