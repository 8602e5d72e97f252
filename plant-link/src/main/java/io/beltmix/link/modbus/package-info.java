/**
 * The Modbus TCP server, and the file that fixes its registers.
 * A register of zeros always means that nothing is known to be good.
 */
@NullMarked
package io.beltmix.link.modbus;

import org.jspecify.annotations.NullMarked;
