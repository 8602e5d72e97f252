package io.beltmix.adapters.publishing;

import io.beltmix.schemas.RecordSizes;
import io.beltmix.schemas.Topics;
import io.beltmix.unmixing.spectrum.BadInputException;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.producer.Producer;

/**
 * The way to one cluster.
 *
 * @param producer makes a producer with further settings
 * @param consumer makes a consumer of committed records that belongs to no group
 * @param explain turns a client's failure into a sentence for the user
 * @param recordLimit the largest record that can be sent to a topic
 */
public record Clients(
        Topics topics,
        Function<Map<String, ?>, Producer<String, byte[]>> producer,
        Supplier<Consumer<String, byte[]>> consumer,
        Supplier<Admin> admin,
        Function<Throwable, BadInputException> explain,
        ToIntFunction<String> recordLimit) {
    public Clients(
            Topics topics,
            Function<Map<String, ?>, Producer<String, byte[]>> producer,
            Supplier<Consumer<String, byte[]>> consumer,
            Supplier<Admin> admin,
            Function<Throwable, BadInputException> explain) {
        this(topics, producer, consumer, admin, explain, topic -> {
            try (Admin asked = admin.get()) {
                return RecordSizes.limit(asked, topic);
            }
        });
    }
}
