package io.beltmix.client.picture;

import io.beltmix.schemas.AlarmClass;
import io.beltmix.schemas.AlarmKind;
import org.jspecify.annotations.Nullable;

/** One alarm from its raising to its clearing. Times are milliseconds since 1970. */
public record AlarmEpisode(
        String sensor,
        AlarmKind kind,
        AlarmClass alarmClass,
        @Nullable String material,
        @Nullable String lot,
        String message,
        long since,
        long raised,
        @Nullable Long cleared) {
    AlarmEpisode clearedAt(long time) {
        return new AlarmEpisode(sensor, kind, alarmClass, material, lot, message, since, raised, time);
    }
}
