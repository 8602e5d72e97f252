/**
 * The laboratory's commands: train, calibrate, unmix and judge models.
 * None needs a broker.
 */
@NullMarked
package io.beltmix.console.lab;

import org.jspecify.annotations.NullMarked;
