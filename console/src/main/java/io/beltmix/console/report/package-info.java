/**
 * What the laboratory's commands found, as text and as one self-contained web page with plots.
 * Both show the same findings.
 */
@NullMarked
package io.beltmix.console.report;

import org.jspecify.annotations.NullMarked;
