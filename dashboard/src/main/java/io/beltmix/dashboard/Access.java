package io.beltmix.dashboard;

import io.beltmix.client.users.Logins;
import io.beltmix.client.users.TooManyLoginsException;
import io.beltmix.client.users.User;
import io.javalin.config.JavalinConfig;
import io.javalin.http.Context;
import io.javalin.http.ForbiddenResponse;
import io.javalin.http.HandlerType;
import io.javalin.http.Header;
import io.javalin.http.HttpStatus;
import io.javalin.http.UnauthorizedResponse;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.time.Duration;
import java.time.InstantSource;
import java.util.Base64;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Who is asking, and whether they may look or act. */
final class Access {
    /** No form can send a header of its own, and no other site's script may, since we allow no other origin. */
    static final String OWN_PAGE = "X-Beltmix-Page";

    /** Whoever knows the shared password, or needs none. */
    static final User NAMELESS = new User("", User.Role.VIEWER);

    private static final String LOGIN = "/api/login";
    private static final String ASKER = "beltmix.user";
    private static final Pattern LOOPBACK =
            Pattern.compile("(localhost|127(\\.\\d{1,3}){3}|\\[::1])(:\\d+)?", Pattern.CASE_INSENSITIVE);
    private static final String BASIC = "Basic ";

    private final Dashboard.Address address;
    private final Logins logins;
    private final Sessions sessions;
    private final User local;

    Access(Dashboard.Address address, Logins logins, @Nullable User visitor) {
        this.address = address;
        this.logins = logins;
        sessions = new Sessions(logins, InstantSource.system());
        local = visitor == null ? NAMELESS : visitor;
    }

    /** For a request that has passed {@link #check}. */
    static User user(Context request) {
        return Objects.requireNonNull(request.attribute(ASKER));
    }

    void addTo(JavalinConfig config) {
        config.routes.post(LOGIN, this::logIn);
        config.routes.post("/api/logout", request -> {
            sessions.close(token(request));
            setCookie(request, "", Duration.ZERO);
        });
        config.routes.exception(
                TooManyLoginsException.class,
                (wait, request) -> request.status(HttpStatus.TOO_MANY_REQUESTS)
                        .header(Header.RETRY_AFTER, Long.toString(wait.seconds()))
                        .result(String.valueOf(wait.getMessage())));
    }

    boolean isLoggedIn(Context request) {
        return sessions.user(token(request)).isPresent();
    }

    boolean hasUsers() {
        return !logins.isEmpty();
    }

    void check(Context request) {
        request.header(
                "Content-Security-Policy",
                "default-src 'self'; img-src 'self' data:; base-uri 'none'; form-action 'self'");
        request.header("X-Content-Type-Options", "nosniff");
        request.header(Header.CACHE_CONTROL, "no-store");
        if (request.method().equals(HandlerType.POST)
                && (request.header(OWN_PAGE) == null
                        || !Objects.requireNonNullElse(request.header("Sec-Fetch-Site"), "same-origin")
                                .equals("same-origin"))) {
            throw new ForbiddenResponse("Only the dashboard's own pages can do this.");
        }
        Optional<User> user =
                sessions.user(token(request)).or(() -> byPassword(request)).or(() -> nearby(request));
        if (user.isPresent()) {
            request.attribute(ASKER, user.get());
        } else if (address.password() != null) {
            request.header(Header.WWW_AUTHENTICATE, "Basic realm=\"Beltmix\", charset=\"UTF-8\"");
            throw new UnauthorizedResponse("The dashboard needs its password, with any user name, or a user's own.");
        } else if (!hasUsers()) {
            throw new ForbiddenResponse("Open the dashboard as localhost, or start it with a password.");
        } else if (!isForLoggingIn(request.path())) {
            throw new UnauthorizedResponse("Log in first.");
        }
    }

    private static boolean isForLoggingIn(String path) {
        return path.equals("/") || path.equals(LOGIN) || path.matches("/assets/[\\w.]+");
    }

    private void logIn(Context request) {
        Logins.Login login = logins.logIn(
                        Requests.field(request, "name"), Requests.field(request, "password"), request.ip())
                .orElseThrow(() -> new ForbiddenResponse("The name or the password is wrong."));
        sessions.close(token(request));
        setCookie(request, sessions.open(login), Sessions.LIFE);
    }

    /** A web page elsewhere can point its own host name at this machine. Its requests carry that name. */
    private Optional<User> nearby(Context request) {
        return Optional.of(local)
                .filter(any -> address.password() == null
                        && address.isLoopback()
                        && LOOPBACK.matcher(Objects.requireNonNullElse(request.host(), ""))
                                .matches());
    }

    private Optional<User> byPassword(Context request) {
        String shared = address.password();
        String[] pair = offered(request).split(":", 2);
        if (pair.length < 2 || (shared == null && !hasUsers())) {
            return Optional.empty();
        }
        boolean isShared = shared != null
                && MessageDigest.isEqual(
                        pair[1].getBytes(StandardCharsets.UTF_8), shared.getBytes(StandardCharsets.UTF_8));
        return logins.attempt(
                request.ip(),
                () -> isShared
                        ? Optional.of(NAMELESS)
                        : logins.check(pair[0], pair[1]).map(Logins.Login::user));
    }

    private static String offered(Context request) {
        String header = Objects.requireNonNullElse(request.header(Header.AUTHORIZATION), "");
        if (!header.regionMatches(true, 0, BASIC, 0, BASIC.length())) {
            return "";
        }
        try {
            return new String(
                    Base64.getDecoder().decode(header.substring(BASIC.length()).strip()), StandardCharsets.UTF_8);
        } catch (IllegalArgumentException malformed) {
            return "";
        }
    }

    private void setCookie(Context request, String token, Duration life) {
        request.header(
                Header.SET_COOKIE,
                cookieName(request) + "=" + token + "; Max-Age=" + life.toSeconds()
                        + "; Path=/; HttpOnly; SameSite=Strict" + (address.tls() == null ? "" : "; Secure"));
    }

    private static String token(Context request) {
        return Objects.requireNonNullElse(request.cookie(cookieName(request)), "");
    }

    /** Browsers share a host's cookies among its ports. */
    private static String cookieName(Context request) {
        return "beltmix-" + request.req().getLocalPort();
    }
}
