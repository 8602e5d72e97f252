/**
 * ENVI files: a text header beside binary data, which is a camera's cube or a spectral library.
 * Cubes are read a line at a time, whatever their size and interleave.
 */
@NullMarked
package io.beltmix.adapters.envi;

import org.jspecify.annotations.NullMarked;
