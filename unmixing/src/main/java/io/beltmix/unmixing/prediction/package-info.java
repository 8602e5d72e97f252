/**
 * The path of each spectrum, into which every method is compiled: an affine map, a scale correction, an inversion.
 * The types that hold scratch space serve one thread each, and allocate nothing for a spectrum.
 */
@NullMarked
package io.beltmix.unmixing.prediction;

import org.jspecify.annotations.NullMarked;
