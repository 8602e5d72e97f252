/**
 * The whole pipeline on an embedded broker, beside topologies that do no work.
 * Its spectra are simulated.
 */
@NullMarked
package io.beltmix.benchmarks.pipeline;

import org.jspecify.annotations.NullMarked;
