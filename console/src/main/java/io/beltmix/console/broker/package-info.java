/**
 * Where commands find Kafka: a cluster that the user names, a running {@code serve}, or a broker in this process.
 * {@link io.beltmix.console.broker.Pipeline} runs the analyser on any of them.
 */
@NullMarked
package io.beltmix.console.broker;

import org.jspecify.annotations.NullMarked;
