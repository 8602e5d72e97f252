package io.beltmix.streams.flow;

import org.apache.kafka.streams.processor.api.Record;

/** Passes each record to all its children. */
public final class Fork extends Node<Object> {
    @Override
    public void process(Record<String, Object> received) {
        context().forward(received);
    }
}
