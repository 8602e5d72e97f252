package io.beltmix.client.history;

/** The history cannot answer. The message is a sentence for the user, and holds no password. */
public final class HistoryException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public HistoryException(String message) {
        super(message);
    }
}
