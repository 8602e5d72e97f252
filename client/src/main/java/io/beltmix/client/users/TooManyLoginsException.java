package io.beltmix.client.users;

/** An address has given too many wrong passwords, and must wait. */
public final class TooManyLoginsException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final long seconds;

    TooManyLoginsException(long seconds) {
        super("Too many wrong passwords. Try again in " + seconds + " s.");
        this.seconds = seconds;
    }

    public long seconds() {
        return seconds;
    }
}
