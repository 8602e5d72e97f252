/**
 * Health and Prometheus metrics.
 * The topology feeds its meters through one node, and a small server shows them on a port of its own.
 */
@NullMarked
package io.beltmix.streams.monitoring;

import org.jspecify.annotations.NullMarked;
