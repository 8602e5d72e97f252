/**
 * What both servers do about their connections.
 * A client that hoards them, or dies without a word, must not keep the PLC out for long.
 */
@NullMarked
package io.beltmix.link.wire;

import org.jspecify.annotations.NullMarked;
