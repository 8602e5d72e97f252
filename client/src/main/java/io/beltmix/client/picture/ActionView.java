package io.beltmix.client.picture;

import io.beltmix.schemas.Action;
import io.beltmix.schemas.ActionChannel;
import io.beltmix.schemas.ActionKind;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * An entry of the audit trail, as the pages show it. Times are milliseconds since 1970.
 *
 * @param until when a shelving ends
 */
public record ActionView(
        long time,
        String user,
        ActionChannel channel,
        ActionKind kind,
        String sensor,
        @Nullable String lot,
        @Nullable Long until,
        String reason,
        String details) {
    public static ActionView of(Action action) {
        Instant until = action.getUntil();
        return new ActionView(
                action.getTime().toEpochMilli(),
                action.getUser(),
                action.getChannel(),
                action.getKind(),
                action.getSensor(),
                action.getLot(),
                until == null ? null : until.toEpochMilli(),
                action.getReason(),
                action.getDetails());
    }
}
