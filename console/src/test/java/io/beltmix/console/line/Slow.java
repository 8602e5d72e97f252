package io.beltmix.console.line;

import java.io.IOException;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.extension.BeforeAllCallback;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.extension.ExtensionContext;

/** A test that waits out Kafka's timeouts or starts many processes. It runs with {@code -Dbeltmix.complete}. */
@Retention(RetentionPolicy.RUNTIME)
@EnabledIfSystemProperty(named = "beltmix.complete", matches = "true", disabledReason = "It needs -Dbeltmix.complete.")
@ExtendWith(Slow.OneAtATime.class)
public @interface Slow {
    /** Two of them in the two test processes would starve each other's brokers. */
    final class OneAtATime implements BeforeAllCallback {
        @Override
        public void beforeAll(ExtensionContext test) throws IOException {
            FileChannel turn = FileChannel.open(
                    Path.of("target", "slow-test.lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
            test.getStore(ExtensionContext.Namespace.GLOBAL).put(OneAtATime.class, turn);
            turn.lock();
        }
    }
}
