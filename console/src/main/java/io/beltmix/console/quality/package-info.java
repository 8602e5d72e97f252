/**
 * Quality control as people use it: the file of limits, lots by command, and the lab's sheets and report.
 * The summaries and alarms themselves are made in the topology.
 */
@NullMarked
package io.beltmix.console.quality;

import org.jspecify.annotations.NullMarked;
