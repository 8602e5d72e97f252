/**
 * The library's front: train a Model, fit it to a sensor as a Calibration, and read spectra with an Unmixer.
 * With its values in spectrum, reading, statistics and parameters, this is the API. No package below imports it.
 */
@NullMarked
package io.beltmix.unmixing;

import org.jspecify.annotations.NullMarked;
