package io.beltmix.console.dashboard;

import io.beltmix.schemas.Limit;
import io.beltmix.schemas.Specification;
import io.beltmix.streams.quality.Specifications;
import java.time.Instant;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** A sensor's recent specifications. */
final class Limits {
    private static final int KEPT = 100;
    private static final Specification DEFAULTS = Specifications.defaults("");

    private final NavigableMap<Instant, Specification> versions = new TreeMap<>();

    /** The shares allowed for a material. A side with no limit is null. */
    record Range(@Nullable Double min, @Nullable Double max) {
        static Range of(double min, double max) {
            return new Range(min > 0 ? min : null, max < 100 ? max : null);
        }

        boolean limited() {
            return min != null || max != null;
        }

        boolean excludes(@Nullable Double share) {
            return share != null && ((min != null && share < min) || (max != null && share > max));
        }
    }

    void add(Specification specification) {
        versions.put(specification.getValidFrom(), specification);
        if (versions.size() > KEPT) {
            versions.pollFirstEntry();
        }
    }

    Specification at(Instant time) {
        Map.Entry<Instant, Specification> floor = versions.floorEntry(time);
        return floor == null ? DEFAULTS : floor.getValue();
    }

    Range range(String material, Instant time) {
        for (Limit limit : at(time).getLimits()) {
            if (limit.getMaterial().equalsIgnoreCase(material)) {
                return Range.of(limit.getMin(), limit.getMax());
            }
        }
        return Range.of(0, 100);
    }
}
