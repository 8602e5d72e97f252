/**
 * The one shape in which every model and calibration leaves the library, to be stored or sent.
 * A new method therefore needs no new file format or schema.
 */
@NullMarked
package io.beltmix.unmixing.parameters;

import org.jspecify.annotations.NullMarked;
