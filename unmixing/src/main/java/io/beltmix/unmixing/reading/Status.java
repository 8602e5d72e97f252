package io.beltmix.unmixing.reading;

import java.util.Locale;

/** Whether a reading can be believed. Each has a code, which stored readings hold and which never changes. */
public enum Status {
    /** A good reading. */
    OK(0),
    /** The spectrum is explained, but the result is far from every training sample, or too uncertain to be used. */
    EXTRAPOLATED(1),
    /** No mixture of the model's materials explains the spectrum. */
    FOREIGN(2),
    /** The sensor sees the bare belt. There are no shares. */
    BELT(3),
    /** There is no usable signal: darkness, noise, or too many dead or saturated bands. There are no shares. */
    UNUSABLE(4);

    private static final Status[] BY_CODE = values();

    private final int code;

    Status(int code) {
        this.code = code;
    }

    public static Status ofCode(int code) {
        return BY_CODE[code];
    }

    public int code() {
        return code;
    }

    /** Whether a reading with this status has shares at all. Only those of {@link #OK} are to be acted on. */
    public boolean hasShares() {
        return this != BELT && this != UNUSABLE;
    }

    /** The word in result rows. */
    public String word() {
        return name().toLowerCase(Locale.ROOT);
    }
}
