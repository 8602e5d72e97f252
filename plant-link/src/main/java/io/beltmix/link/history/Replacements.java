package io.beltmix.link.history;

import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Rows that take the place of all those with their key. Of several for one key only the last are written. */
final class Replacements {
    private final Map<String, Map<List<?>, Replacement>> tables = new LinkedHashMap<>();

    private record Replacement(SqlCells key, List<SqlCells> rows) {}

    void put(String table, SqlCells key, SqlCells row) {
        putAll(table, key, List.of(row));
    }

    /** The rows leave out the key's columns. */
    void putAll(String table, SqlCells key, List<SqlCells> rows) {
        tables.computeIfAbsent(table, unseen -> new LinkedHashMap<>()).put(key.values(), new Replacement(key, rows));
    }

    void write(Sql sql) throws SQLException {
        for (Map.Entry<String, Map<List<?>, Replacement>> table : tables.entrySet()) {
            write(sql, table.getKey(), table.getValue().values());
        }
        tables.clear();
    }

    private static void write(Sql sql, String table, Collection<Replacement> all) throws SQLException {
        Set<String> key = all.iterator().next().key().names();
        sql.updateEach(
                "DELETE FROM " + table + " WHERE " + String.join(" = ? AND ", key) + " = ?",
                all.stream().map(each -> each.key().values()).toList());
        Set<String> names = new LinkedHashSet<>(key);
        List<List<?>> rows = new ArrayList<>();
        for (Replacement each : all) {
            for (SqlCells row : each.rows()) {
                names.addAll(row.names());
                List<@Nullable Object> values = each.key().values();
                values.addAll(row.values());
                rows.add(values);
            }
        }
        if (!rows.isEmpty()) {
            sql.updateEach(
                    "INSERT INTO " + table + " (" + String.join(", ", names) + ") VALUES (?"
                            + ", ?".repeat(names.size() - 1) + ")",
                    rows);
        }
    }
}
