/**
 * The checks of a whole installation, which say what to mend.
 * They create no topic, and change nothing that the analyser reads.
 */
@NullMarked
package io.beltmix.client.doctor;

import org.jspecify.annotations.NullMarked;
