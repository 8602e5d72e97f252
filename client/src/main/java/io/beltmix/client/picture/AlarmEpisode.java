package io.beltmix.client.picture;

import io.beltmix.client.actions.ActionLog;
import io.beltmix.schemas.AlarmClass;
import io.beltmix.schemas.AlarmKind;
import io.beltmix.schemas.AlarmReference;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** One alarm from its raising to its clearing. Times are milliseconds since 1970.
 *
 * @param shelved the shelving that covers such an alarm now
 */
public record AlarmEpisode(
        String sensor,
        AlarmKind kind,
        AlarmClass alarmClass,
        @Nullable String material,
        @Nullable String lot,
        String message,
        long since,
        long raised,
        @Nullable Long cleared,
        @Nullable ActionView acknowledged,
        @Nullable ActionView shelved) {
    /** What names it in an action. */
    public AlarmReference reference() {
        return new AlarmReference(kind, material, Instant.ofEpochMilli(raised));
    }

    AlarmEpisode clearedAt(long time) {
        return new AlarmEpisode(sensor, kind, alarmClass, material, lot, message, since, raised, time, null, null);
    }

    AlarmEpisode handled(ActionLog actions, Instant now) {
        return new AlarmEpisode(
                sensor,
                kind,
                alarmClass,
                material,
                lot,
                message,
                since,
                raised,
                cleared,
                actions.acknowledgement(sensor, reference()).map(ActionView::of).orElse(null),
                actions.shelving(sensor, reference(), now).map(ActionView::of).orElse(null));
    }
}
