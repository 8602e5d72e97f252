package io.beltmix.streams.monitoring;

import static org.assertj.core.api.Assertions.assertThat;

import org.apache.kafka.streams.KafkaStreams;
import org.junit.jupiter.api.Test;

class MonitorTest {
    @Test
    void anInstanceThatFailedIsNotLiveButOneThatRebalancesIs() {
        assertThat(Monitor.isLive(KafkaStreams.State.ERROR)).isFalse();
        assertThat(Monitor.isLive(KafkaStreams.State.PENDING_ERROR)).isFalse();
        assertThat(Monitor.isLive(KafkaStreams.State.REBALANCING)).isTrue();
    }
}
