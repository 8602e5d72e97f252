/**
 * The command that checks an installation.
 * It adds the checks of this machine to those of the cluster.
 */
@NullMarked
package io.beltmix.console.doctor;

import org.jspecify.annotations.NullMarked;
