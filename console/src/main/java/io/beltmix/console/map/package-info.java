/**
 * The results of a cube as an image: in ENVI's format for other programs, and as a picture for people.
 * Both are made line by line, so a cube of any length fits in memory.
 */
@NullMarked
package io.beltmix.console.map;

import org.jspecify.annotations.NullMarked;
