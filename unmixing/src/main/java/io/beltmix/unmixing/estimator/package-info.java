/**
 * What every method is compiled into: an affine map, a scale correction and an inversion.
 * The types that hold scratch space serve one thread each, and allocate nothing for a spectrum.
 */
@NullMarked
package io.beltmix.unmixing.estimator;

import org.jspecify.annotations.NullMarked;
