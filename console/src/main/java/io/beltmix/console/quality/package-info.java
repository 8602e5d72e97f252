/**
 * Commands for quality control: limits, lots, and the lab's sheets and report.
 * The client reads the files, and the topology makes the summaries and alarms.
 */
@NullMarked
package io.beltmix.console.quality;

import org.jspecify.annotations.NullMarked;
