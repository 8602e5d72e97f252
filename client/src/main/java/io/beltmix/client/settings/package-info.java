/**
 * Settings that hold from a capture time: calibrations and lot marks, and how any setting is sent.
 * The calibrations also tell which sensors there are, and what each measures.
 */
@NullMarked
package io.beltmix.client.settings;

import org.jspecify.annotations.NullMarked;
