package io.beltmix.dashboard;

import io.beltmix.client.users.Logins;
import io.beltmix.client.users.User;
import java.security.SecureRandom;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/** Who has logged in from which browser. They are in memory, so a restart ends them. */
final class Sessions {
    /** The longest usual shift, so that the next one does not act under this one's name. */
    static final Duration LIFE = Duration.ofHours(12);

    private static final int MOST = 1000;

    private final SecureRandom random = new SecureRandom();
    private final Map<String, Session> byToken = new LinkedHashMap<>();
    private final Logins logins;
    private final InstantSource clock;

    private record Session(Logins.Login login, Instant end) {}

    Sessions(Logins logins, InstantSource clock) {
        this.logins = logins;
        this.clock = clock;
    }

    /** Returns the token for the browser's cookie. */
    synchronized String open(Logins.Login login) {
        if (byToken.size() >= MOST) {
            byToken.remove(byToken.keySet().iterator().next());
        }
        byte[] secret = new byte[32];
        random.nextBytes(secret);
        String token = HexFormat.of().formatHex(secret);
        byToken.put(token, new Session(login, clock.instant().plus(LIFE)));
        return token;
    }

    synchronized Optional<User> user(String token) {
        return Optional.ofNullable(byToken.get(token))
                .filter(session -> session.end().isAfter(clock.instant()) && logins.holds(session.login()))
                .map(session -> session.login().user());
    }

    synchronized void close(String token) {
        byToken.remove(token);
    }
}
