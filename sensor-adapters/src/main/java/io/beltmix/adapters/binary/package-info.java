/**
 * The binary files of spectrometers, one class a format.
 * Each is small enough to be read whole, and no count in it is trusted further than the file's size.
 */
@NullMarked
package io.beltmix.adapters.binary;

import org.jspecify.annotations.NullMarked;
