/**
 * Physical mixing models, which give a mixture's spectrum from its pure materials alone.
 * They mix each band by itself.
 */
@NullMarked
package io.beltmix.unmixing.methods.mixing;

import org.jspecify.annotations.NullMarked;
