package io.beltmix.streams;

import io.beltmix.schemas.Topics;
import org.apache.kafka.streams.Topology;

/** The whole flow. */
public final class BeltTopology {
    private BeltTopology() {}

    public static Topology build(Topics topics) {
        return new Topology().addSource("spectra", topics.spectra().name());
    }
}
