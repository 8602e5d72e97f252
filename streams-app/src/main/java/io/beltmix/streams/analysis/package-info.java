/**
 * From a frame to its composition: the choice of calibration, the wait for one, and the steps of unmixing.
 * Every frame leaves as one composition or as one rejection.
 */
@NullMarked
package io.beltmix.streams.analysis;

import org.jspecify.annotations.NullMarked;
