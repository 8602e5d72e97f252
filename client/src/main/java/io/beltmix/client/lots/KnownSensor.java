package io.beltmix.client.lots;

import io.beltmix.schemas.AlarmKind;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A sensor that has been named anywhere: in a calibration, in limits, or by a frame.
 *
 * @param lastHeard when the analyser last read a frame of it, up to 10 s behind; null if none has come
 * @param materials those of its calibration; empty if it has none
 * @param alarms the kinds of the alarms that it has raised
 */
public record KnownSensor(
        String sensor,
        boolean retired,
        @Nullable Instant lastHeard,
        List<String> materials,
        boolean hasLimits,
        List<String> grades,
        List<AlarmKind> alarms) {}
