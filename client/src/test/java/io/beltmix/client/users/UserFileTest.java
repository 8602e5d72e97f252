package io.beltmix.client.users;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class UserFileTest {
    @TempDir
    Path folder;

    /** The hash is that of Python's hashlib.pbkdf2_hmac, so this pins the stored format too. */
    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16"})
    void aStoredUserLogsInWithTheRightPasswordAlone(String encoding) throws IOException {
        Path file = Files.writeString(
                folder.resolve("users"),
                "# Beltmix users, version 1\r\n\r\nschicht-ä:operator:pbkdf2-sha256:1000:abcdefghijklmnopqrstuv:"
                        + "_rS8wpl5YSJD7g_jukhyzn2wqfEeY1JZvDdG_rozZGA\r\n",
                Charset.forName(encoding));
        Logins logins = Logins.of(new UserFile(file));

        assertThat(logins.logIn("Schicht-Ä", "grüner Ton", "here").map(Logins.Login::user))
                .contains(new User("schicht-ä", User.Role.OPERATOR));
        assertThat(logins.logIn("schicht-ä", "gruner Ton", "here")).isEmpty();
    }

    @Test
    void equalPasswordsGetDifferentHashesAndAreNotInTheFile() throws IOException {
        UserFile file = new UserFile(folder.resolve("new/users"));
        file.add(new User("a", User.Role.VIEWER), "same password");
        file.add(new User("b", User.Role.OPERATOR), "same password");

        assertThat(file.accounts()).extracting(Account::hash).hasSize(2).doesNotHaveDuplicates();
        assertThat(Files.readString(file.path())).doesNotContain("same password");
    }

    @Test
    void aDamagedOrNewerFileIsRefusedAndLeftAsItIs() throws IOException {
        UserFile file =
                new UserFile(Files.writeString(folder.resolve("users"), "# Beltmix users, version 1\nx:admin\n"));
        assertThatThrownBy(() -> file.remove("x")).hasMessageContaining("line 2");
        assertThat(file.path()).content().endsWith("x:admin\n");

        Files.writeString(file.path(), "# Beltmix users, version 2\n");
        assertThatThrownBy(() -> Logins.of(file)).hasMessageContaining("no file of users that this Beltmix reads");
    }

    @Test
    void failuresSlowTheirOwnAddressAlone() {
        LoginThrottle throttle = new LoginThrottle(Clock.fixed(Instant.parse("2026-01-01T00:00:00Z"), ZoneOffset.UTC));
        for (int failure = 0; failure < 10; failure++) {
            throttle.attempt("one", Optional::empty);
        }

        assertThatThrownBy(() -> throttle.attempt("one", () -> Optional.of(1)))
                .hasMessageContaining("Try again in 30 s");
        assertThat(throttle.attempt("other", () -> Optional.of(1))).contains(1);
    }
}
