package io.beltmix.adapters.publishing;

import io.beltmix.schemas.Packed;
import io.beltmix.schemas.Progress;
import io.beltmix.schemas.RecordSizes;
import io.beltmix.schemas.Rejection;
import java.util.Optional;
import java.util.function.Consumer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.errors.TimeoutException;

/** Sends rejected frames through again, each at most once. One that is rejected anew is a new rejection. */
public final class Resender implements AutoCloseable {
    /** What stands for the sensor in the progress of resending. No sensor's id has a control character. */
    private static final String OWNER = "\tresent";

    private final Clients clients;
    private final TransactionalWriter writer;
    private final Originals originals;
    private long total;
    private long lost;
    private final int limit;

    public Resender(Clients clients, Consumer<String> notices) {
        this.clients = clients;
        writer = new TransactionalWriter(clients, OWNER, notices);
        total = writer.total();
        originals = new Originals(clients);
        limit = clients.recordLimit().applyAsInt(clients.topics().spectra().name());
    }

    /** What names a rejection among those that {@link #sourceIfResent} gives. */
    public static String source(Rejection rejection) {
        return rejection.getTopic() + "/" + rejection.getPartition() + "/" + rejection.getOffset();
    }

    /** The rejection that a record of progress marks as sent again, or an empty text. */
    public static String sourceIfResent(Progress progress) {
        return progress.getSensor().equals(OWNER) ? progress.getSource() : "";
    }

    /** Takes a rejection, unless it was sent before, is not of a frame, or cannot be sent. */
    public boolean add(Rejection rejection) {
        String source = source(rejection);
        String spectra = clients.topics().spectra().name();
        if (!rejection.getTopic().equals(spectra) || writer.progress(source).isPresent()) {
            return false;
        }
        Optional<ProducerRecord<String, byte[]>> frame = bytes(rejection)
                .map(bytes -> new ProducerRecord<>(spectra, rejection.getSensor(), bytes))
                .filter(record -> RecordSizes.fits(record, limit));
        if (frame.isEmpty()) {
            lost++;
            return false;
        }
        writer.add(frame.get());
        writer.note(source, "", "", 1);
        total++;
        if (writer.isFull()) {
            commit();
        }
        return true;
    }

    /** How many frames could not be sent, because their bytes are gone or are more than the topic takes. */
    public long lost() {
        return lost;
    }

    /** Returns when the cluster has all that was added. */
    public void commit() {
        writer.commit(total);
    }

    @Override
    public void close() {
        writer.close();
        originals.close();
    }

    private Optional<byte[]> bytes(Rejection rejection) {
        try {
            return rejection.getValue().hasRemaining()
                    ? Optional.of(Packed.bytes(rejection.getValue()))
                    : originals.of(rejection);
        } catch (TimeoutException silent) {
            throw clients.explain().apply(silent);
        }
    }
}
