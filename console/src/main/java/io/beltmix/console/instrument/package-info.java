/**
 * Commands for what instruments write: convert it, publish it, record it and replay it.
 * They are the user's side of the sensor adapters.
 */
@NullMarked
package io.beltmix.console.instrument;

import org.jspecify.annotations.NullMarked;
