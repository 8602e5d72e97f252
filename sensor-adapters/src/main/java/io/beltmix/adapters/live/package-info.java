/**
 * Sources of captures for a running line: files, a watched folder, a growing cube, rows on a stream, and the simulator.
 * Each asks the outbox how far it had come, and so resumes after a crash.
 */
@NullMarked
package io.beltmix.adapters.live;

import org.jspecify.annotations.NullMarked;
