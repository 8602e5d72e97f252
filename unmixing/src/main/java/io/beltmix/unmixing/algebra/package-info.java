/**
 * Small dense algebra on plain arrays, for training. Commons Math does the decompositions.
 * A matrix is an array of rows.
 */
@NullMarked
package io.beltmix.unmixing.algebra;

import org.jspecify.annotations.NullMarked;
