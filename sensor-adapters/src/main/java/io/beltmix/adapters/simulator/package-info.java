/**
 * A simulated kaolin line: synthetic minerals, a lab spectrometer, two sensors above the belt, and a script of scenes.
 * Everything follows from a seed and the time, so a run can be repeated or resumed.
 */
@NullMarked
package io.beltmix.adapters.simulator;

import org.jspecify.annotations.NullMarked;
