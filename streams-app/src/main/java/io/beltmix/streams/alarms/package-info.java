/**
 * One sensor's alarms, about the product and about the analyser's health.
 * Whenever the product is not being checked, one of them stands.
 */
@NullMarked
package io.beltmix.streams.alarms;

import org.jspecify.annotations.NullMarked;
