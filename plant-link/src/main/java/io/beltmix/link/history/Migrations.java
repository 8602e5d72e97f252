package io.beltmix.link.history;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.sql.SQLException;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** The steps that lead to today's tables. A history's version is the number of steps that it has taken. */
record Migrations(List<String> scripts) {
    static final Migrations ALL =
            new Migrations(Stream.of("1-tables.sql").map(Migrations::resource).toList());

    /** Takes the steps that are missing, all or none. */
    void apply(Sql sql) throws SQLException {
        sql.transaction(same -> {
            for (int version = known(sql); version < scripts.size(); version++) {
                sql.script(scripts.get(version));
                sql.update("INSERT INTO history_version VALUES (?, ?)", version + 1, Instant.now());
            }
        });
    }

    /** Refuses tables of any version but today's. */
    void require(Sql sql) throws SQLException {
        int version = known(sql);
        if (version < scripts.size()) {
            throw new SQLException((version == 0 ? "It has no tables yet." : "Its tables are an earlier release's.")
                    + " 'beltmix serve' or 'beltmix link' sets them up.");
        }
    }

    private int known(Sql sql) throws SQLException {
        long version = sql.hasTable("history_version") ? sql.number("SELECT MAX(version) FROM history_version") : 0;
        if (version > scripts.size()) {
            throw new SQLException("Its tables have version " + version
                    + ", from a newer Beltmix, and this one knows only version " + scripts.size()
                    + ". They are left as they are. Upgrade Beltmix, or give --history another database.");
        }
        return (int) version;
    }

    private static String resource(String name) {
        try (InputStream bytes = Objects.requireNonNull(Migrations.class.getResourceAsStream(name))) {
            return new String(bytes.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
    }
}
