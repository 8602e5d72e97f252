package io.beltmix.console.line;

import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

/** A test that waits out Kafka's timeouts or starts many processes. It runs with {@code -Dbeltmix.complete}. */
@Retention(RetentionPolicy.RUNTIME)
@EnabledIfSystemProperty(named = "beltmix.complete", matches = "true", disabledReason = "It needs -Dbeltmix.complete.")
public @interface Slow {}
