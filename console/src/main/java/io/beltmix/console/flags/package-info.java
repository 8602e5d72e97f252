/**
 * The flags that commands of several packages share. A class that ends in Flags is a group of flags,
 * one that ends in Command is a command, and one that ends in Options is a value of a library.
 */
@NullMarked
package io.beltmix.console.flags;

import org.jspecify.annotations.NullMarked;
