/**
 * The web server, which shows the picture that the client keeps. Its pages are in the resources.
 * Browsers ask for that picture once a second, so a slow one holds nothing back.
 */
@NullMarked
package io.beltmix.dashboard;

import org.jspecify.annotations.NullMarked;
