/**
 * The past of the line, as a database keeps it.
 * The dashboard reads it through this interface, and the plant link writes it.
 */
@NullMarked
package io.beltmix.client.history;

import org.jspecify.annotations.NullMarked;
