/**
 * The unmixing methods, with a package for each family.
 * A new one implements learning.Method, and joins the list in MethodCatalogue.
 */
@NullMarked
package io.beltmix.unmixing.methods;

import org.jspecify.annotations.NullMarked;
