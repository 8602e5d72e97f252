/**
 * The space of compositions, with its lattices, the Bézier surfaces over it, and the one constrained solver.
 * Equation numbers are those of Koirala et al., "Nonlinear Spectral Unmixing using Bézier Surfaces".
 */
@NullMarked
package io.beltmix.unmixing.prediction.simplex;

import org.jspecify.annotations.NullMarked;
