package io.beltmix.schemas;

import org.apache.kafka.common.errors.SerializationException;

/** The schema registry gave no answer. Nothing is wrong with the record, which should wait and be tried again. */
public final class RegistryOutageException extends SerializationException {
    private static final long serialVersionUID = 1L;

    RegistryOutageException(String message) {
        super(message);
    }
}
