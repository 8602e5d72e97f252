/**
 * The dashboard: an ordinary consumer of the topics that keeps a bounded picture of the line, and serves it read-only.
 * Browsers ask for that picture once a second, so a slow one holds nothing back. The pages are in the resources.
 */
@NullMarked
package io.beltmix.console.dashboard;

import org.jspecify.annotations.NullMarked;
