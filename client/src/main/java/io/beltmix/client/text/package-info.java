/**
 * Times as people write them, and summaries as CSV.
 * Command line and dashboard share these, so that both show the same.
 */
@NullMarked
package io.beltmix.client.text;

import org.jspecify.annotations.NullMarked;
