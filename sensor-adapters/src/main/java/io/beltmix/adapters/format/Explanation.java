package io.beltmix.adapters.format;

/** One thing that a reader decided about a file, and why, in a sentence for the user. */
public record Explanation(Topic topic, String sentence) {
    public enum Topic {
        FORMAT,
        LAYOUT,
        AXIS,
        QUANTITY,
        NAMES,
        MASKED,
        SKIPPED
    }
}
