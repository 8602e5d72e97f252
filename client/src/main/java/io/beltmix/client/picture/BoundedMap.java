package io.beltmix.client.picture;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A map that forgets the key it learnt first when it is full. That order is safe from a wrong clock. */
final class BoundedMap<K, V> {
    private final Map<K, V> entries = new LinkedHashMap<>();
    private final int capacity;

    BoundedMap(int capacity) {
        this.capacity = capacity;
    }

    void put(K key, V value) {
        entries.put(key, value);
        if (entries.size() > capacity) {
            entries.remove(entries.keySet().iterator().next());
        }
    }

    V getOrMake(K key, Function<K, V> maker) {
        V value = entries.get(key);
        if (value == null) {
            value = maker.apply(key);
            put(key, value);
        }
        return value;
    }

    @Nullable
    V get(K key) {
        return entries.get(key);
    }

    Collection<V> values() {
        return entries.values();
    }
}
