/**
 * Quality control: summaries by interval and by lot, alarms, and lab checks.
 * The numbers and the product alarms follow from the frames and their capture times alone, so a replay repeats them.
 */
@NullMarked
package io.beltmix.streams.quality;

import org.jspecify.annotations.NullMarked;
