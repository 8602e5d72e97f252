package io.beltmix.adapters.publishing;

import io.beltmix.adapters.scan.Capture;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A capture with what the line knows of it.
 *
 * @param beltLoad the mass flow, in any unit that stays the same
 */
public record Shot(
        Capture capture,
        Instant time,
        @Nullable String lot,
        @Nullable Double beltLoad) {
    public Shot(Capture capture, Instant time) {
        this(capture, time, null, null);
    }
}
