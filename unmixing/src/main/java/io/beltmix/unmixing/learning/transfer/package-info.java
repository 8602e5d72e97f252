/**
 * Carries training samples over to another sensor: its bands, its response, and how it sees a few standards.
 * Any method can then be fitted to the moved samples.
 */
@NullMarked
package io.beltmix.unmixing.learning.transfer;

import org.jspecify.annotations.NullMarked;
