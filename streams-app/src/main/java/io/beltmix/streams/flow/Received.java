package io.beltmix.streams.flow;

/** An input record that was decoded and found sound, or the result that it gave. */
public record Received<V>(V value, SourceRecord source) {}
