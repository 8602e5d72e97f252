/**
 * The benchmarks' entry point, and how their figures are printed.
 * Each figure in the docs comes from here.
 */
@NullMarked
package io.beltmix.benchmarks;

import org.jspecify.annotations.NullMarked;
