/**
 * Learns lab assays from spectra: preprocessing, tuning, validation, repeats and standards.
 * The method is described in docs/assay-method.md.
 */
@NullMarked
package io.beltmix.unmixing.learning.assay;

import org.jspecify.annotations.NullMarked;
