/**
 * How fast the unmixer is, beside SciPy on the same workload, and how its cost grows.
 * JMH does the timing, in a process of its own for each case.
 */
@NullMarked
package io.beltmix.benchmarks.speed;

import org.jspecify.annotations.NullMarked;
