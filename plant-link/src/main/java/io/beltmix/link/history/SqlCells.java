package io.beltmix.link.history;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Some columns of a row, in order, with their values. */
final class SqlCells {
    private final Map<String, @Nullable Object> values = new LinkedHashMap<>();

    static SqlCells of(String name, @Nullable Object value) {
        return new SqlCells().and(name, value);
    }

    SqlCells and(String name, @Nullable Object value) {
        values.put(name, value);
        return this;
    }

    Set<String> names() {
        return values.keySet();
    }

    List<@Nullable Object> values() {
        return new ArrayList<>(values.values());
    }
}
