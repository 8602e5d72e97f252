/**
 * The lab's results: reading its sheets, sending them for pairing, and the statistics of the pairs.
 * The pairs themselves are made in the topology.
 */
@NullMarked
package io.beltmix.client.lab;

import org.jspecify.annotations.NullMarked;
