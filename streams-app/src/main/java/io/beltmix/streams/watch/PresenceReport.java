package io.beltmix.streams.watch;

import io.beltmix.schemas.SensorPresence;
import io.beltmix.streams.flow.Micros;
import io.beltmix.streams.flow.Names;
import io.beltmix.streams.flow.Sender;
import io.beltmix.streams.quality.SensorState;
import java.time.Duration;
import java.time.Instant;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Publishes that a sensor is known, when it was last heard, and whether it is retired. */
final class PresenceReport {
    private static final Duration EVERY = Duration.ofSeconds(10);

    private final String sensor;
    private final SensorState state;
    private final Sender sender;
    private @Nullable SensorPresence published;
    private Instant due = Instant.EPOCH;

    PresenceReport(String sensor, SensorState state, Sender sender) {
        this.sensor = sensor;
        this.state = state;
        this.sender = sender;
    }

    void tick(Instant now) {
        SensorPresence presence = new SensorPresence(
                sensor, state.getRetired(), state.getLastHeard() > 0 ? Micros.instant(state.getLastHeard()) : null);
        boolean urgent = published == null
                || published.getRetired() != presence.getRetired()
                || published.getLastHeard() == null;
        if (!Objects.equals(presence, published) && (urgent || !now.isBefore(due))) {
            published = presence;
            due = now.plus(EVERY);
            sender.send(Names.SENSORS, sensor, presence);
        }
    }
}
