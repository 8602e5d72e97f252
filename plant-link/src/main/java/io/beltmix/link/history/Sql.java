package io.beltmix.link.history;

import io.beltmix.client.text.SummaryRows;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Savepoint;
import java.sql.Statement;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.sqlite.SQLiteErrorCode;

/**
 * A connection, for one thread, that hides how the two databases differ. Values reach it only as parameters. After a
 * failure it must be closed, which undoes an open transaction.
 */
final class Sql implements AutoCloseable {
    /** Any number that other programs are unlikely to lock: "beltmix" in ASCII. */
    private static final long WRITERS_LOCK = 0x62656C746D6978L;
    /** Keeps a long answer of PostgreSQL's out of memory. */
    private static final int ROWS_AT_ONCE = 5000;

    private static final DateTimeFormatter SECONDS = DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss", Locale.ROOT);
    private static final DateTimeFormatter MICROS =
            DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss.SSSSSS", Locale.ROOT);
    private static final Set<Integer> SQLITE_BAD_DATA =
            Set.of(SQLiteErrorCode.SQLITE_CONSTRAINT.code, SQLiteErrorCode.SQLITE_TOOBIG.code);

    private final Connection connection;
    private final boolean sqlite;

    interface Work {
        void on(Sql sql) throws SQLException;
    }

    interface RowHandler {
        void accept(ResultSet row) throws SQLException;
    }

    interface RowReader<T> {
        T read(ResultSet row) throws SQLException;
    }

    private Sql(Connection connection, boolean sqlite) {
        this.connection = connection;
        this.sqlite = sqlite;
    }

    static Sql on(Connection connection, boolean sqlite, Work setUp) throws SQLException {
        Sql sql = new Sql(connection, sqlite);
        try {
            setUp.on(sql);
            return sql;
        } catch (SQLException failure) {
            sql.close();
            throw failure;
        }
    }

    void beginReading() throws SQLException {
        connection.setAutoCommit(false);
        if (!sqlite) {
            update("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ, READ ONLY");
        }
    }

    /** Does all of the work or none, while no other writer does any. */
    void transaction(Work work) throws SQLException {
        connection.setAutoCommit(false);
        if (!sqlite) {
            query("SELECT pg_advisory_xact_lock(?)", row -> {}, WRITERS_LOCK);
        }
        work.on(this);
        // This commits. SQLite's commit() would take the lock again at once.
        connection.setAutoCommit(true);
    }

    /** Within a transaction: if the work's values are at fault, it is undone and the result says why. */
    Optional<String> attempt(Work work) throws SQLException {
        Savepoint before = connection.setSavepoint();
        Optional<String> refusal = Optional.empty();
        try {
            work.on(this);
        } catch (SQLException | RuntimeException failure) {
            if (failure instanceof SQLException said && !isAboutValues(said)) {
                throw said;
            }
            connection.rollback(before);
            Throwable reason = failure instanceof SQLException said && said.getNextException() != null
                    ? said.getNextException()
                    : failure;
            refusal = Optional.of(
                    String.valueOf(reason.getMessage()).lines().findFirst().orElse(""));
        }
        connection.releaseSavepoint(before);
        return refusal;
    }

    /** Runs statements that are written for PostgreSQL, each of which ends its line with a semicolon. */
    void script(String text) throws SQLException {
        String own = sqlite
                ? text.replace("TIMESTAMPTZ", "TEXT")
                        .replace("BYTEA", "BLOB")
                        .replace("/* clustered */", "WITHOUT ROWID")
                : text;
        try (Statement statement = connection.createStatement()) {
            for (String each : own.strip().split(";(\\R|$)", 0)) {
                statement.execute(each);
            }
        }
    }

    boolean hasTable(String name) throws SQLException {
        return number(
                        sqlite ? "SELECT COUNT(*) FROM sqlite_master WHERE name = ?" : "SELECT COUNT(to_regclass(?))",
                        name)
                > 0;
    }

    void update(String text, @Nullable Object... values) throws SQLException {
        try (PreparedStatement statement = connection.prepareStatement(text)) {
            bind(statement, Arrays.asList(values));
            statement.executeUpdate();
        }
    }

    void updateEach(String text, Collection<? extends Collection<?>> rows) throws SQLException {
        try (PreparedStatement statement = connection.prepareStatement(text)) {
            for (Collection<?> row : rows) {
                bind(statement, row);
                statement.addBatch();
            }
            statement.executeBatch();
        }
    }

    void query(String text, RowHandler handler, Object... values) throws SQLException {
        try (PreparedStatement statement = connection.prepareStatement(text)) {
            bind(statement, Arrays.asList(values));
            statement.setFetchSize(sqlite ? 0 : ROWS_AT_ONCE);
            try (ResultSet rows = statement.executeQuery()) {
                while (rows.next()) {
                    handler.accept(rows);
                }
            }
        }
    }

    <T> List<T> list(String text, RowReader<T> reader, Object... values) throws SQLException {
        List<T> all = new ArrayList<>();
        query(text, row -> all.add(reader.read(row)), values);
        return all;
    }

    long number(String text, Object... values) throws SQLException {
        return list(text, row -> row.getLong(1), values).get(0);
    }

    /** The time in a column that is not null. */
    Instant time(ResultSet row, String column) throws SQLException {
        return sqlite
                ? LocalDateTime.parse(row.getString(column).replace(' ', 'T')).toInstant(ZoneOffset.UTC)
                : row.getObject(column, OffsetDateTime.class).toInstant();
    }

    @Override
    public void close() throws SQLException {
        connection.close();
    }

    /** PostgreSQL's classes are bad data, a broken constraint, and a limit such as that on a key's length. */
    private boolean isAboutValues(SQLException failure) {
        return sqlite
                ? SQLITE_BAD_DATA.contains(failure.getErrorCode())
                : String.valueOf(failure.getSQLState()).matches("(22|23|54)...");
    }

    private void bind(PreparedStatement statement, Collection<?> values) throws SQLException {
        int place = 0;
        for (Object value : values) {
            statement.setObject(++place, stored(value));
        }
    }

    private @Nullable Object stored(@Nullable Object value) {
        if (value instanceof String text) {
            // PostgreSQL takes no NUL, and SQLite's tools end a text at one.
            return text.replace('\0', '\uFFFD');
        }
        if (value instanceof Double number) {
            return Double.isFinite(number) ? number : null;
        }
        if (value instanceof Instant instant) {
            OffsetDateTime time = instant.truncatedTo(ChronoUnit.MICROS).atOffset(ZoneOffset.UTC);
            if (time.getYear() < 1 || time.getYear() > 9999) {
                throw new IllegalArgumentException("The time " + instant + " is out of range.");
            }
            // SQLite's own form, whose order as text is that of time.
            return sqlite ? (time.getNano() == 0 ? SECONDS : MICROS).format(time) : time;
        }
        return value instanceof Enum<?> symbol ? SummaryRows.word(symbol) : value;
    }
}
