package io.beltmix.adapters.publishing;

import io.beltmix.schemas.Packed;
import io.beltmix.schemas.Progress;
import io.beltmix.schemas.Rejection;
import java.util.function.Consumer;
import org.apache.kafka.clients.producer.ProducerRecord;

/** Sends rejected frames through again, each at most once. One that is rejected anew is a new rejection. */
public final class Resender implements AutoCloseable {
    /** What stands for the sensor in the progress of resending. No sensor's id has a control character. */
    private static final String OWNER = "\tresent";

    private final Clients clients;
    private final TransactionalWriter writer;
    private long total;

    public Resender(Clients clients, Consumer<String> notices) {
        this.clients = clients;
        writer = new TransactionalWriter(clients, OWNER, notices);
        total = writer.total();
    }

    /** What names a rejection among those that {@link #sourceIfResent} gives. */
    public static String source(Rejection rejection) {
        return rejection.getTopic() + "/" + rejection.getPartition() + "/" + rejection.getOffset();
    }

    /** The rejection that a record of progress marks as sent again, or an empty text. */
    public static String sourceIfResent(Progress progress) {
        return progress.getSensor().equals(OWNER) ? progress.getSource() : "";
    }

    /** Takes a rejection, unless it was sent before or is not of a frame. */
    public boolean add(Rejection rejection) {
        String source = source(rejection);
        String spectra = clients.topics().spectra().name();
        if (!rejection.getTopic().equals(spectra) || writer.progress(source).isPresent()) {
            return false;
        }
        writer.add(new ProducerRecord<>(spectra, rejection.getSensor(), Packed.bytes(rejection.getValue())));
        writer.note(source, "", "", 1);
        total++;
        if (writer.isFull()) {
            commit();
        }
        return true;
    }

    /** Returns when the cluster has all that was added. */
    public void commit() {
        writer.commit(total);
    }

    @Override
    public void close() {
        writer.close();
    }
}
