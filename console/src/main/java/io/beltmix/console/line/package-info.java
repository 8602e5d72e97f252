/**
 * Commands for a running line: start the analyser, give it calibrations, and read its results.
 * All of them talk to Kafka.
 */
@NullMarked
package io.beltmix.console.line;

import org.jspecify.annotations.NullMarked;
