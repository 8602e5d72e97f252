package io.beltmix.dashboard;

import io.javalin.http.Context;
import io.javalin.http.ForbiddenResponse;
import io.javalin.http.Header;
import io.javalin.http.UnauthorizedResponse;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.util.Base64;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Who may look: whoever knows the password, or with no password, browsers on this machine. */
final class Access {
    private static final Pattern LOOPBACK =
            Pattern.compile("(localhost|127(\\.\\d{1,3}){3}|\\[::1])(:\\d+)?", Pattern.CASE_INSENSITIVE);
    private static final String BASIC = "Basic ";

    private final @Nullable String password;

    Access(@Nullable String password) {
        this.password = password;
    }

    void check(Context request) {
        request.header("Content-Security-Policy", "default-src 'self'; img-src 'self' data:; base-uri 'none'");
        request.header("X-Content-Type-Options", "nosniff");
        request.header(Header.CACHE_CONTROL, "no-store");
        if (password == null) {
            // A web page elsewhere can point its own host name at this machine. Its requests carry that name.
            if (!LOOPBACK.matcher(Objects.requireNonNullElse(request.host(), ""))
                    .matches()) {
                throw new ForbiddenResponse("Open the dashboard as localhost, or start it with a password.");
            }
        } else if (!MessageDigest.isEqual(offered(request), password.getBytes(StandardCharsets.UTF_8))) {
            request.header(Header.WWW_AUTHENTICATE, "Basic realm=\"Beltmix\", charset=\"UTF-8\"");
            throw new UnauthorizedResponse("The dashboard needs its password. The user name does not matter.");
        }
    }

    private static byte[] offered(Context request) {
        String header = Objects.requireNonNullElse(request.header(Header.AUTHORIZATION), "");
        if (!header.regionMatches(true, 0, BASIC, 0, BASIC.length())) {
            return new byte[0];
        }
        try {
            byte[] pair =
                    Base64.getDecoder().decode(header.substring(BASIC.length()).strip());
            String text = new String(pair, StandardCharsets.UTF_8);
            return text.substring(text.indexOf(':') + 1).getBytes(StandardCharsets.UTF_8);
        } catch (IllegalArgumentException malformed) {
            return new byte[0];
        }
    }
}
