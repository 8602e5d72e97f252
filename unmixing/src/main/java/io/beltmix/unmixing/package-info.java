/**
 * The library's front: train a Model, fit it to a sensor as a Calibration, and read spectra with an Unmixer.
 * With the packages spectrum, reading, statistics and parameters, this is the API; the rest is internal.
 */
@NullMarked
package io.beltmix.unmixing;

import org.jspecify.annotations.NullMarked;
