package io.beltmix.benchmarks.figures;

import java.util.Locale;

/** A measured value, and the range in which it is meant to lie. */
public record Figure(String name, double value, double least, double most) {
    public static Figure of(String name, double value) {
        return new Figure(name, value, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    }

    public Figure atMost(double limit) {
        return new Figure(name, value, least, limit);
    }

    public Figure atLeast(double limit) {
        return new Figure(name, value, limit, most);
    }

    public Figure near(double expected, double tolerance) {
        return atLeast(expected - tolerance).atMost(expected + tolerance);
    }

    public boolean isMet() {
        return value >= least && value <= most;
    }

    /** A row of a Markdown table. */
    @Override
    public String toString() {
        String target = Double.isFinite(least)
                ? Double.isFinite(most) ? text(least) + " to " + text(most) : "at least " + text(least)
                : Double.isFinite(most) ? "at most " + text(most) : "";
        return "| " + name + " | " + text(value) + " | " + target + (isMet() ? "" : ", missed") + " |";
    }

    private static String text(double number) {
        return String.format(Locale.ROOT, Math.abs(number) >= 100 ? "%,.0f" : "%.2f", number);
    }
}
