package io.beltmix.streams.monitoring;

import java.util.Optional;
import java.util.Set;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.streams.KafkaStreams;

/** What the monitor sees of one running analyser. */
public interface Instance {
    KafkaStreams.State state();

    /** The input partitions that it is to process now. */
    Set<TopicPartition> partitions();

    /** What it is waiting for, in a sentence, if that is something other than Kafka. */
    Optional<String> obstacle();
}
