/**
 * Methods that learn a regression from spectra to shares, and then make its output a composition.
 * They are the maps to the linear model of Koirala et al., partial least squares, and the geodesic methods.
 */
@NullMarked
package io.beltmix.unmixing.methods.learned;

import org.jspecify.annotations.NullMarked;
