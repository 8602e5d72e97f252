/**
 * The file of limits: reading it, and bringing the analyser into line with it.
 * One wrong line refuses the whole file.
 */
@NullMarked
package io.beltmix.client.limits;

import org.jspecify.annotations.NullMarked;
