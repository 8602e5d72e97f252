/**
 * A running analyser as Java sees it: its current picture, and each thing that one can tell it.
 * Start at {@link io.beltmix.client.AnalyserClient}. Command line and dashboard go through this module too.
 */
@NullMarked
package io.beltmix.client;

import org.jspecify.annotations.NullMarked;
