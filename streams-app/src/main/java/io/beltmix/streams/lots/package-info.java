/**
 * Lots: where they begin and end, how much of them was measured, what the lab found, and their verdicts.
 * Nothing passes unless it was shown to pass.
 */
@NullMarked
package io.beltmix.streams.lots;

import org.jspecify.annotations.NullMarked;
