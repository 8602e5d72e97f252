package io.beltmix.streams.flow;

import io.beltmix.schemas.Rejection;

/** A frame that waits for its calibration or band set, as the rejection that it becomes if the wait is in vain. */
public record Waiting(Rejection rejection) {}
