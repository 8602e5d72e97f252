/**
 * What a file format implements: it recognises a file by its content, and yields the values as they are stored.
 * Turning them into reflectance is the same for every format, and is not its job.
 */
@NullMarked
package io.beltmix.adapters.format;

import org.jspecify.annotations.NullMarked;
