/**
 * What all parts of quality control share: a frame as they see it, the rules for settings, and the stored state.
 * The packages alarms, summaries and lots build on it, and watch brings them together.
 */
@NullMarked
package io.beltmix.streams.quality;

import org.jspecify.annotations.NullMarked;
