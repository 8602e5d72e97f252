/**
 * What commands print: CSV that is safe in a spreadsheet, result rows, aligned tables and progress.
 * Results go to standard output, and everything else to standard error.
 */
@NullMarked
package io.beltmix.console.terminal;

import org.jspecify.annotations.NullMarked;
