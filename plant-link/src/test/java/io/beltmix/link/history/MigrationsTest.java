package io.beltmix.link.history;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.sql.SQLException;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MigrationsTest {
    @TempDir
    Path folder;

    @Test
    void aLaterStepKeepsTheRowsAndOneThatFailsChangesNothing() throws SQLException {
        Database database = Database.sqlite(folder.resolve("an odd? #folder%20/history.db"));
        String step = "ALTER TABLE sensors ADD COLUMN line TEXT;\nUPDATE sensors SET line = 'north';\n";
        try (Sql sql = database.write()) {
            Migrations.ALL.apply(sql);
            sql.update("INSERT INTO sensors VALUES ('belt-1')");
            assertThatThrownBy(() -> with(step).require(sql)).hasMessageContaining("an earlier release's");
            assertThatThrownBy(() -> with(step + "DROP TABLE missing;").apply(sql))
                    .hasMessageContaining("missing");
        }
        try (Sql sql = database.write()) {
            Migrations.ALL.require(sql);
            with(step).apply(sql);
            with(step).apply(sql);
            assertThat(sql.list("SELECT sensor || line FROM sensors", row -> row.getString(1)))
                    .containsExactly("belt-1north");
            assertThatThrownBy(() -> Migrations.ALL.apply(sql)).hasMessageContaining("from a newer Beltmix");
        }
        assertThat(folder.resolve("an odd? #folder%20/history.db")).isNotEmptyFile();
    }

    private static Migrations with(String step) {
        return new Migrations(Stream.concat(Migrations.ALL.scripts().stream(), Stream.of(step))
                .toList());
    }
}
