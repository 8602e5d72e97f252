package io.beltmix.streams.flow;

/** The way from a part of a node to that node's children, which {@link Names} lists. */
public interface Sender {
    void send(String child, String key, Object value);
}
