package io.beltmix.client.users;

import io.beltmix.schemas.Frames;
import io.beltmix.unmixing.spectrum.BadInputException;
import java.nio.charset.StandardCharsets;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.text.Normalizer;
import java.util.Base64;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.crypto.SecretKeyFactory;
import javax.crypto.spec.PBEKeySpec;

/** A user with the salted hash of their password: one line of the users' file. */
record Account(User user, int iterations, String salt, String hash) {
    /** What OWASP advises for PBKDF2 with HMAC-SHA-256. */
    private static final int ITERATIONS = 600_000;

    private static final int LEAST_PASSWORD = 8;
    static final int LONGEST_PASSWORD = 1000;
    private static final String SCHEME = "pbkdf2-sha256";
    private static final Pattern LINE =
            Pattern.compile("([^:]+):(viewer|operator):" + SCHEME + ":([1-9]\\d{0,6}):([\\w-]{22}):([\\w-]{43})");
    private static final SecureRandom RANDOM = new SecureRandom();

    /** Takes as long to try as a real one, so that the time of an answer does not tell which names exist. */
    static final Account NOBODY = new Account(new User("", User.Role.VIEWER), ITERATIONS, "nobody", "");

    static Account of(User user, String password) {
        String name = user.name();
        if (!Frames.isName(name) || name.contains(":") || name.startsWith("#") || !name.equals(name.strip())) {
            throw new BadInputException("A user's name needs " + Frames.NAME_RULE
                    + ". It has no colon, and does not begin with # or a space.");
        }
        if (password.length() < LEAST_PASSWORD || password.length() > LONGEST_PASSWORD) {
            throw new BadInputException(
                    "A password has " + LEAST_PASSWORD + " to " + LONGEST_PASSWORD + " characters.");
        }
        byte[] salt = new byte[16];
        RANDOM.nextBytes(salt);
        return new Account(user, ITERATIONS, text(salt), hash(password, text(salt), ITERATIONS));
    }

    static Optional<Account> parse(String line) {
        return Optional.of(LINE.matcher(line))
                .filter(Matcher::matches)
                .map(parts -> new Account(
                        new User(
                                parts.group(1), User.Role.valueOf(parts.group(2).toUpperCase(Locale.ROOT))),
                        Integer.parseInt(parts.group(3)),
                        parts.group(4),
                        parts.group(5)));
    }

    String line() {
        return String.join(
                ":",
                user.name(),
                user.role().name().toLowerCase(Locale.ROOT),
                SCHEME,
                Integer.toString(iterations),
                salt,
                hash);
    }

    boolean accepts(String password) {
        return MessageDigest.isEqual(bytes(hash(password, salt, iterations)), bytes(hash));
    }

    /** A quick hash, by which a password that was accepted is known again. It stays in memory. */
    String mark(String password) {
        return hash(password, salt + hash, 1);
    }

    private static String hash(String password, String salt, int iterations) {
        try {
            return text(SecretKeyFactory.getInstance("PBKDF2WithHmacSHA256")
                    .generateSecret(new PBEKeySpec(
                            Normalizer.normalize(password, Normalizer.Form.NFC).toCharArray(),
                            bytes(salt),
                            iterations,
                            256))
                    .getEncoded());
        } catch (GeneralSecurityException missing) {
            throw new IllegalStateException(missing);
        }
    }

    private static byte[] bytes(String text) {
        return text.getBytes(StandardCharsets.UTF_8);
    }

    private static String text(byte[] bytes) {
        return Base64.getUrlEncoder().withoutPadding().encodeToString(bytes);
    }
}
