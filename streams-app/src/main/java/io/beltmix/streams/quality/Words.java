package io.beltmix.streams.quality;

import java.math.BigDecimal;
import java.util.Locale;

/** Figures as the sentences of alarms and verdicts write them. */
public final class Words {
    private Words() {}

    /** A figure that a person gave, with no more digits than it has. */
    public static String given(double value) {
        return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
    }

    public static String rounded(double value, int decimals) {
        return String.format(Locale.ROOT, "%." + decimals + "f", value);
    }

    public static String duration(double seconds) {
        if (seconds < 120) {
            return Math.round(seconds) + " s";
        }
        if (seconds < 7200) {
            return Math.round(seconds / 60) + " min";
        }
        return seconds < 172_800 ? rounded(seconds / 3600, 1) + " h" : Math.round(seconds / 86_400) + " days";
    }
}
