package io.beltmix.client.picture;

import io.beltmix.schemas.Alarm;
import io.beltmix.schemas.AlarmKind;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The alarms that are raised, and the last ones that were. */
public final class AlarmLog {
    private static final int KEPT = 5000;

    private final Map<Key, AlarmEpisode> active = new HashMap<>();
    private final Deque<AlarmEpisode> past = new ArrayDeque<>();

    private record Key(
            String sensor, AlarmKind kind, @Nullable String material) {}

    public void add(Alarm alarm) {
        Key key = new Key(alarm.getSensor(), alarm.getKind(), alarm.getMaterial());
        long time = alarm.getTime().toEpochMilli();
        if (alarm.getRaised()) {
            active.put(
                    key,
                    new AlarmEpisode(
                            key.sensor(),
                            key.kind(),
                            alarm.getAlarmClass(),
                            key.material(),
                            alarm.getLot(),
                            alarm.getMessage(),
                            alarm.getSince().toEpochMilli(),
                            time,
                            null,
                            null,
                            null));
            return;
        }
        AlarmEpisode ended = active.remove(key);
        if (ended != null) {
            past.addFirst(ended.clearedAt(time));
            if (past.size() > KEPT) {
                past.removeLast();
            }
        }
    }

    /** The newest first. */
    public List<AlarmEpisode> active() {
        return active.values().stream()
                .sorted(Comparator.comparingLong(AlarmEpisode::raised)
                        .reversed()
                        .thenComparing(AlarmEpisode::message))
                .toList();
    }

    /** The last to be cleared first. */
    List<AlarmEpisode> past() {
        return List.copyOf(past);
    }
}
