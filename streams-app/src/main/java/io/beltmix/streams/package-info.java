/**
 * The analyser as a Kafka Streams application: frames in; compositions, summaries and alarms out.
 * {@link io.beltmix.streams.BeltTopology} shows the whole flow.
 */
@NullMarked
package io.beltmix.streams;

import org.jspecify.annotations.NullMarked;
