/**
 * Differences between scans that must not change a result.
 * They are measured on repeats of the training samples, or simulated for what a belt does to a spectrum.
 */
@NullMarked
package io.beltmix.unmixing.learning.repeats;

import org.jspecify.annotations.NullMarked;
