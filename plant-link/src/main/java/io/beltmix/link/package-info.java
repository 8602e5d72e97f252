/**
 * The analyser's links to the plant: OPC UA and Modbus for the control system, and a history in SQL for reports. All of
 * them see the line through the client.
 */
@NullMarked
package io.beltmix.link;

import org.jspecify.annotations.NullMarked;
