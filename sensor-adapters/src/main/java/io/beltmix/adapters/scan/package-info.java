/**
 * The way in for callers: any file as captures of reflectance, and a sheet as samples of known composition.
 * It picks the format by content, and converts what that yields.
 */
@NullMarked
package io.beltmix.adapters.scan;

import org.jspecify.annotations.NullMarked;
