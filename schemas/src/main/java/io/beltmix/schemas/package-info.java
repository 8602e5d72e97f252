/**
 * The records that Beltmix puts on Kafka, the topics that hold them, and their encoding.
 * A Java consumer needs only this module: start at {@link io.beltmix.schemas.Topics}.
 */
@NullMarked
package io.beltmix.schemas;

import org.jspecify.annotations.NullMarked;
