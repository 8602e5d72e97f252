/**
 * Our side of a Kafka cluster: its clients, the creation of topics, and the reading of them.
 * All readers see committed records only.
 */
@NullMarked
package io.beltmix.streams.cluster;

import org.jspecify.annotations.NullMarked;
