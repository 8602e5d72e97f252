package io.beltmix.adapters.recording;

import io.beltmix.schemas.Composition;
import io.beltmix.schemas.Frame;
import java.time.Instant;
import java.util.Comparator;

/** What a frame and its composition have in common. */
record FrameId(String sensor, Instant captureTime, long sequence, int firstPixel) {
    static final Comparator<FrameId> AS_CAPTURED = Comparator.comparing(FrameId::captureTime)
            .thenComparingLong(FrameId::sequence)
            .thenComparingInt(FrameId::firstPixel);

    static FrameId of(Frame frame) {
        return new FrameId(frame.getSensor(), frame.getCaptureTime(), frame.getSequence(), frame.getFirstPixel());
    }

    static FrameId of(Composition event) {
        return new FrameId(event.getSensor(), event.getCaptureTime(), event.getSequence(), event.getFirstPixel());
    }
}
