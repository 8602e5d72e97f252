/**
 * The history in SQL: the results of the topics as plain tables, in SQLite or PostgreSQL.
 * Rows and offsets are written in one transaction, by a thread that nothing else waits for.
 */
@NullMarked
package io.beltmix.link.history;

import org.jspecify.annotations.NullMarked;
