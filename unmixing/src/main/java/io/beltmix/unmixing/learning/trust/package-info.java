/**
 * Whether to believe a reading: signal, foreign material, bare belt, extrapolation and uncertainty.
 * It works alike for every method, from a coarse view of the spectrum and the errors seen in training.
 */
@NullMarked
package io.beltmix.unmixing.learning.trust;

import org.jspecify.annotations.NullMarked;
