/**
 * Captures in, frames on Kafka out.
 * A live source's progress is committed with its frames, so that each capture is published exactly once.
 */
@NullMarked
package io.beltmix.adapters.publishing;

import org.jspecify.annotations.NullMarked;
