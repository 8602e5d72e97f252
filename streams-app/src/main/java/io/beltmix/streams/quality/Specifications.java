package io.beltmix.streams.quality;

import io.beltmix.schemas.Schemas;
import io.beltmix.schemas.Specification;
import java.time.Instant;
import java.util.ArrayList;

/** What holds for a sensor that nobody has specified. */
public final class Specifications {
    private Specifications() {}

    /** No limits, and the schema's defaults, from the beginning of time. The caller may change it. */
    public static Specification defaults(String sensor) {
        Schemas.trust();
        return Specification.newBuilder()
                .setSensor(sensor)
                .setValidFrom(Instant.EPOCH)
                .setLimits(new ArrayList<>())
                .build();
    }
}
