package io.beltmix.console.dashboard;

import io.beltmix.schemas.Alarm;
import io.beltmix.schemas.AlarmClass;
import io.beltmix.schemas.AlarmKind;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The alarms that are raised, and the last ones that were. */
final class AlarmLog {
    private static final int KEPT = 5000;

    private final Map<Key, Episode> active = new HashMap<>();
    private final Deque<Episode> past = new ArrayDeque<>();

    private record Key(
            String sensor, AlarmKind kind, @Nullable String material) {}

    /** One alarm from its raising to its clearing. Times are milliseconds since 1970. */
    record Episode(
            String sensor,
            AlarmKind kind,
            AlarmClass alarmClass,
            @Nullable String material,
            @Nullable String lot,
            String message,
            long since,
            long raised,
            @Nullable Long cleared) {
        Episode clearedAt(long time) {
            return new Episode(sensor, kind, alarmClass, material, lot, message, since, raised, time);
        }
    }

    void add(Alarm alarm) {
        Key key = new Key(alarm.getSensor(), alarm.getKind(), alarm.getMaterial());
        long time = alarm.getTime().toEpochMilli();
        if (alarm.getRaised()) {
            active.put(
                    key,
                    new Episode(
                            key.sensor(),
                            key.kind(),
                            alarm.getAlarmClass(),
                            key.material(),
                            alarm.getLot(),
                            alarm.getMessage(),
                            alarm.getSince().toEpochMilli(),
                            time,
                            null));
            return;
        }
        Episode ended = active.remove(key);
        if (ended != null) {
            past.addFirst(ended.clearedAt(time));
            if (past.size() > KEPT) {
                past.removeLast();
            }
        }
    }

    /** The newest first. */
    List<Episode> active() {
        return active.values().stream()
                .sorted(Comparator.comparingLong(Episode::raised).reversed().thenComparing(Episode::message))
                .toList();
    }

    /** The last to be cleared first. */
    List<Episode> past() {
        return List.copyOf(past);
    }
}
