/**
 * The time that each reading stands for, and the means that follow from it.
 * Intervals and lots are summed up alike.
 */
@NullMarked
package io.beltmix.streams.summaries;

import org.jspecify.annotations.NullMarked;
