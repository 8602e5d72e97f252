/**
 * What all methods share in training: the samples, their reduction to a few numbers, and cross-validation.
 * A method implements Method, and is listed in Methods.
 */
@NullMarked
package io.beltmix.unmixing.training;

import org.jspecify.annotations.NullMarked;
