package io.beltmix.client.history;

/** The past of the line. */
public interface PlantHistory extends AutoCloseable {
    @Override
    void close();
}
