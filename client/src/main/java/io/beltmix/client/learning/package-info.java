/**
 * Learning on the line: the lots that the lab has assayed, and a calibration that is fitted on them.
 * Nothing here activates what it makes.
 */
@NullMarked
package io.beltmix.client.learning;

import org.jspecify.annotations.NullMarked;
