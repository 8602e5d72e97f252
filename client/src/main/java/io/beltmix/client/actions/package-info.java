/**
 * What people and control systems do to a line, and the audit trail that records it.
 * The trail is also the state: it alone says which alarms are handled and which lots are released.
 */
@NullMarked
package io.beltmix.client.actions;

import org.jspecify.annotations.NullMarked;
