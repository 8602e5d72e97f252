/**
 * Recordings: a stretch of the line in one Avro container file, with all that is needed to run it again.
 * Also the comparison of a replay's results with the recorded ones.
 */
@NullMarked
package io.beltmix.adapters.recording;

import org.jspecify.annotations.NullMarked;
