/**
 * The line as a control system may act on it: each sensor's signals, with their quality.
 * Whether they are current is judged at each read, so that nothing which stops can leave a good value standing.
 */
@NullMarked
package io.beltmix.link.live;

import org.jspecify.annotations.NullMarked;
