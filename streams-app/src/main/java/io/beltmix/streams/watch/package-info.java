/**
 * The node that hands each sensor's records to its alarms, summaries and lots.
 * It also keeps the stores that they share.
 */
@NullMarked
package io.beltmix.streams.watch;

import org.jspecify.annotations.NullMarked;
