/**
 * The path from a spectrum to lab assays: absorbance, one matrix, a scale step and kernel regressions.
 * It allocates nothing for a spectrum.
 */
@NullMarked
package io.beltmix.unmixing.prediction.assay;

import org.jspecify.annotations.NullMarked;
