/**
 * The named users of the dashboard and the control link, and the file of salted hashes that keeps them.
 * Every login goes through one place, which also slows down guessing.
 */
@NullMarked
package io.beltmix.client.users;

import org.jspecify.annotations.NullMarked;
