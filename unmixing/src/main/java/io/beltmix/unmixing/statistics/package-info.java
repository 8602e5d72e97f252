/**
 * How estimates agree with known values: errors, bias, slope, and samples that stand out.
 * Shares are in percent here.
 */
@NullMarked
package io.beltmix.unmixing.statistics;

import org.jspecify.annotations.NullMarked;
