/**
 * What a sensor measures: its bands, blocks of spectra, and samples of known composition.
 * These values are the library's input.
 */
@NullMarked
package io.beltmix.unmixing.spectrum;

import org.jspecify.annotations.NullMarked;
