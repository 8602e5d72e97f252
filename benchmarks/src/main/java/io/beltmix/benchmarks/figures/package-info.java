/**
 * What every benchmark gives: a measured figure beside its target.
 * The docs quote these.
 */
@NullMarked
package io.beltmix.benchmarks.figures;

import org.jspecify.annotations.NullMarked;
