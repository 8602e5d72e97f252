/**
 * The demo: a simulated kaolin line with two sensors, its lab, and the whole of Beltmix in one process.
 * Nothing in it is measured data.
 */
@NullMarked
package io.beltmix.console.demo;

import org.jspecify.annotations.NullMarked;
