package io.beltmix.console.plc;

import io.beltmix.console.broker.EmbeddedBroker;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;

/** A broker in a process of its own, so that a test can make it hang. */
final class LoneBroker {
    private LoneBroker() {}

    public static void main(String[] args) throws IOException, InterruptedException {
        try (EmbeddedBroker broker = EmbeddedBroker.start(Path.of("kafka"), 0, Map.of())) {
            System.out.println("Kafka: " + broker.cluster().address());
            Thread.sleep(Long.MAX_VALUE);
        }
    }
}
