/**
 * The space of compositions: shares that are never negative and add up to 1.
 * It holds the lattices, and the one constrained solver that every method shares.
 */
@NullMarked
package io.beltmix.unmixing.simplex;

import org.jspecify.annotations.NullMarked;
