/**
 * The beltmix command: its list of commands, and how a failure reaches the user.
 * Commands parse options, call the libraries and print.
 */
@NullMarked
package io.beltmix.console;

import org.jspecify.annotations.NullMarked;
