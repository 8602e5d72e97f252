package io.beltmix.client.picture;

import org.jspecify.annotations.Nullable;

/** The shares allowed for a material. A side with no limit is null. */
public record AllowedRange(@Nullable Double min, @Nullable Double max) {
    static AllowedRange of(double min, double max) {
        return new AllowedRange(min > 0 ? min : null, max < 100 ? max : null);
    }

    boolean limited() {
        return min != null || max != null;
    }

    boolean excludes(@Nullable Double share) {
        return share != null && ((min != null && share < min) || (max != null && share > max));
    }
}
