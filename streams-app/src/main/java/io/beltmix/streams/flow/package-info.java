/**
 * What the topology's nodes share: their names and stores, the decoding of input, and settings with a history.
 * Nothing here knows about unmixing or quality control.
 */
@NullMarked
package io.beltmix.streams.flow;

import org.jspecify.annotations.NullMarked;
