/**
 * The OPC UA server: its nodes, its methods, and who may reach them.
 * No node holds a value. Each is worked out from the line when it is read or sampled.
 */
@NullMarked
package io.beltmix.link.opcua;

import org.jspecify.annotations.NullMarked;
