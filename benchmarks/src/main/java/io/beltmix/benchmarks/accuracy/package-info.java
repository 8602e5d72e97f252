/**
 * Accuracy on public reference data and on simulated sensors.
 * Each experiment is one class, which gives its figures beside their targets.
 */
@NullMarked
package io.beltmix.benchmarks.accuracy;

import org.jspecify.annotations.NullMarked;
