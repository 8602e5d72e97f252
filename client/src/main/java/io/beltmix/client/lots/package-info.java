/**
 * Lots and sensors as commands see them: marks that start and end lots, and the lists of both.
 * The verdicts come from the analyser, and are only passed on here.
 */
@NullMarked
package io.beltmix.client.lots;

import org.jspecify.annotations.NullMarked;
