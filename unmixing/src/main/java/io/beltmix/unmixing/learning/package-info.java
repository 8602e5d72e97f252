/**
 * What all methods share in learning from samples: checks, reduction to a few scores, tuning and cross-validation.
 * The packages below build on it, for each sensor. It knows a method only as a Method.
 */
@NullMarked
package io.beltmix.unmixing.learning;

import org.jspecify.annotations.NullMarked;
