/**
 * Bézier surfaces over the simplex: evaluating them, fitting them to samples, and inverting them.
 * Equation numbers are those of Koirala et al., "Nonlinear Spectral Unmixing using Bézier Surfaces".
 */
@NullMarked
package io.beltmix.unmixing.surface;

import org.jspecify.annotations.NullMarked;
