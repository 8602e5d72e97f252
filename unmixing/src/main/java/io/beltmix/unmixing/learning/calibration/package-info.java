/**
 * The parts that a calibration stores: its model, materials, bands, predictor and figures of merit.
 * The names under which they are stored never change, whatever their classes are called.
 */
@NullMarked
package io.beltmix.unmixing.learning.calibration;

import org.jspecify.annotations.NullMarked;
