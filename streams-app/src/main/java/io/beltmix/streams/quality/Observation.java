package io.beltmix.streams.quality;

import io.beltmix.schemas.Composition;
import io.beltmix.schemas.Limit;
import io.beltmix.schemas.Specification;
import io.beltmix.streams.flow.Micros;
import io.beltmix.unmixing.reading.Status;
import org.jspecify.annotations.Nullable;

/**
 * A composition with the specification and the lot that held at its capture time.
 *
 * @param seconds the time that it stands for: that since the sensor's line before, shared among a split line's parts
 */
record Observation(
        Composition event, Specification spec, @Nullable String lot, double seconds) {
    long micros() {
        return Micros.of(event.getCaptureTime());
    }

    boolean is(Status status) {
        return event.getStatus().equalsIgnoreCase(status.name());
    }

    /** The part of its line that the frame holds. */
    double width() {
        return event.getPixels() / (double) event.getLinePixels();
    }

    double weight() {
        Double load = event.getBeltLoad();
        return load == null ? width() : load * width();
    }

    @Nullable
    Limit limit(String material) {
        for (Limit limit : spec.getLimits()) {
            if (limit.getMaterial().equalsIgnoreCase(material)) {
                return limit;
            }
        }
        return null;
    }
}
