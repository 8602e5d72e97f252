/**
 * The methods that invert a Bézier surface: our fitted default, and the two published ones.
 * Equation numbers are those of Koirala et al., "Nonlinear Spectral Unmixing using Bézier Surfaces".
 */
@NullMarked
package io.beltmix.unmixing.methods.bezier;

import org.jspecify.annotations.NullMarked;
