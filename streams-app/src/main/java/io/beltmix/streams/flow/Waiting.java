package io.beltmix.streams.flow;

import io.beltmix.schemas.Frame;
import io.beltmix.schemas.Rejection;

/** A frame that waits for its calibration or band set, with the rejection that it may become. */
public record Waiting(Frame frame, Rejection rejection) {}
