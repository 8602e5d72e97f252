/**
 * What the analyser says of a spectrum: shares, their uncertainty, and whether to believe them.
 * These values are the library's output.
 */
@NullMarked
package io.beltmix.unmixing.reading;

import org.jspecify.annotations.NullMarked;
