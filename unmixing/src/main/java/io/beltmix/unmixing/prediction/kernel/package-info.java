/**
 * The fast path: a sensor's affine map, compiled, and the kernels that multiply by it.
 * Every kernel gives the same bits on every processor.
 */
@NullMarked
package io.beltmix.unmixing.prediction.kernel;

import org.jspecify.annotations.NullMarked;
