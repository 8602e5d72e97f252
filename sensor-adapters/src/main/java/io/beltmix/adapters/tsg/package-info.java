/**
 * The files of The Spectral Geologist (TSG), in which HyLogger scans of drill core are kept.
 * A text file gives names, depths and wavelengths, and a binary one the spectra.
 */
@NullMarked
package io.beltmix.adapters.tsg;

import org.jspecify.annotations.NullMarked;
