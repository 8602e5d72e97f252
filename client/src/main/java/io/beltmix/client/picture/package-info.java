/**
 * The current picture of the line, which an ordinary consumer of the topics keeps filled.
 * Its size is bounded, whatever the sensors' rates and however long it runs.
 */
@NullMarked
package io.beltmix.client.picture;

import org.jspecify.annotations.NullMarked;
