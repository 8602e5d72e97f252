package io.beltmix.adapters.publishing;

import io.beltmix.schemas.Packed;
import io.beltmix.schemas.Progress;
import io.beltmix.schemas.Rejection;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.kafka.clients.producer.ProducerRecord;

/** Sends rejected frames through again, each at most once. One that is rejected anew is a new rejection. */
public final class Resender implements AutoCloseable {
    /** What stands for the sensor in the progress of resending. No sensor's id has a control character. */
    private static final String OWNER = "\tresent";

    private static final int BATCH_BYTES = 4 << 20;

    private final Clients clients;
    private final Ledger ledger;
    private final List<ProducerRecord<String, byte[]>> batch = new ArrayList<>();
    private final Map<String, Progress> advanced = new HashMap<>();
    private long batchBytes;

    public Resender(Clients clients, Consumer<String> notices) {
        this.clients = clients;
        ledger = new Ledger(clients, OWNER, notices);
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
        if (!rejection.getTopic().equals(spectra) || ledger.progress(source).isPresent()) {
            return false;
        }
        byte[] frame = Packed.bytes(rejection.getValue());
        batch.add(new ProducerRecord<>(spectra, rejection.getSensor(), frame));
        advanced.put(source, new Progress(OWNER, source, "", "", 1L));
        batchBytes += frame.length;
        if (batchBytes >= BATCH_BYTES) {
            commit();
        }
        return true;
    }

    /** Returns when the cluster has all that was added. */
    public void commit() {
        ledger.commit(batch, advanced.values(), List.of(), ledger.total() + batch.size());
        batch.clear();
        advanced.clear();
        batchBytes = 0;
    }

    @Override
    public void close() {
        ledger.close();
    }
}
