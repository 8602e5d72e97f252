/**
 * The text files of spectrometers: tables with one row a wavelength, and JCAMP-DX.
 * One reader serves every maker's table, since they differ only in their titles.
 */
@NullMarked
package io.beltmix.adapters.text;

import org.jspecify.annotations.NullMarked;
