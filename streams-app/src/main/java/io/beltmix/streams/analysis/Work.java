package io.beltmix.streams.analysis;

import io.beltmix.schemas.Frame;
import io.beltmix.streams.flow.SourceRecord;

/**
 * A frame on its way through the steps of unmixing.
 *
 * @param stage what the last step made of it, which lives in scratch space and is valid until the next frame
 */
public record Work<T>(Frame frame, SourceRecord source, ReadyCalibration ready, T stage) {
    <U> Work<U> at(U next) {
        return new Work<>(frame, source, ready, next);
    }
}
