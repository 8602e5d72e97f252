package io.beltmix.client.picture;

import io.beltmix.schemas.Limit;
import io.beltmix.schemas.Specification;
import io.beltmix.streams.quality.Specifications;
import java.time.Instant;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** A sensor's recent specifications. */
final class LimitHistory {
    private static final int KEPT = 100;
    private static final Specification DEFAULTS = Specifications.defaults("");

    private final NavigableMap<Instant, Specification> versions = new TreeMap<>();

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

    AllowedRange range(String material, Instant time) {
        for (Limit limit : at(time).getLimits()) {
            if (limit.getMaterial().equalsIgnoreCase(material)) {
                return AllowedRange.of(limit.getMin(), limit.getMax());
            }
        }
        return AllowedRange.of(0, 100);
    }
}
