package io.beltmix.unmixing.spectrum;

/** Input that cannot be used. The message is a sentence for the user: the place, the cause and what to do. */
public final class BadInputException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public BadInputException(String message) {
        super(message);
    }

    public BadInputException(String message, Throwable cause) {
        super(message, cause);
    }

    /** The same fault, with the place where it was found (such as a file name) in front. */
    public BadInputException at(Object place) {
        return new BadInputException(place + ": " + getMessage(), this);
    }
}
