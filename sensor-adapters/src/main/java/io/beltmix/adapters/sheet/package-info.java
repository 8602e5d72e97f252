/**
 * Sheets: tables with one row a sample, which holds its spectrum or points to a file.
 * This package finds the header, and tells shares from wavelengths and notes.
 */
@NullMarked
package io.beltmix.adapters.sheet;

import org.jspecify.annotations.NullMarked;
