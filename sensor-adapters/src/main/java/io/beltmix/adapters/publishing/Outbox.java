package io.beltmix.adapters.publishing;

import io.beltmix.schemas.Progress;
import io.beltmix.schemas.SensorCalibration;
import io.beltmix.schemas.Topics;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.jspecify.annotations.Nullable;

/**
 * Publishes each of a sensor's captures exactly once. A source asks how far it had come, and adds its captures from
 * there. While the broker is away, adding waits. A second outbox for the same sensor takes over from the first.
 */
public final class Outbox implements AutoCloseable {
    private static final int BATCH_BYTES = 8 << 20;
    private static final Duration BATCH_TIME = Duration.ofMillis(20);

    private final String sensor;
    private final Topics topics;
    private final Framer framer;
    private final Ledger ledger;
    private final Thread timer = new Thread(this::commitOnTime, "beltmix-outbox");
    private final List<ProducerRecord<String, byte[]>> batch = new ArrayList<>();
    private final Map<String, Progress> advanced = new HashMap<>();
    private final Set<String> forgotten = new HashSet<>();
    private final long firstSequence;
    private long sequence;
    private long batchBytes;
    private @Nullable RuntimeException failure;

    /**
     * An input.
     *
     * @param source its name, such as a path
     * @param content tells it from an earlier input of that name, and stays the same while it grows
     */
    public record Input(String source, String content) {}

    public Outbox(Clients clients, String sensor, Consumer<String> notices) {
        this.sensor = sensor;
        topics = clients.topics();
        framer = new Framer(topics, sensor, this::sendAhead);
        ledger = new Ledger(clients, sensor, notices);
        firstSequence = ledger.total();
        sequence = firstSequence;
        timer.setDaemon(true);
        timer.start();
    }

    /** How many captures of this input have been added, now or by an earlier adapter. */
    public synchronized long count(Input input) {
        return progress(input.source())
                .filter(progress -> progress.getContent().equals(input.content()))
                .map(Progress::getCaptures)
                .orElse(0L);
    }

    /** How many captures this outbox has taken. */
    public synchronized long added() {
        return sequence - firstSequence;
    }

    public synchronized void add(Input input, Shot shot) {
        check();
        for (ProducerRecord<String, byte[]> frame : framer.frames(shot, sequence)) {
            batch.add(frame);
            batchBytes += frame.value().length;
        }
        sequence++;
        advance(input, "", count(input) + 1);
        if (batchBytes >= BATCH_BYTES) {
            commit();
        }
    }

    /** Publishes a calibration ahead of all captures that are added later. */
    public synchronized void activate(SensorCalibration calibration) {
        sendAhead(topics.calibrations().record(sensor, calibration));
    }

    /** Notes that the input has no more captures as long as it has this stamp, which saves reading it again. */
    public synchronized void finish(Input input, String stamp) {
        advance(input, stamp, count(input));
    }

    public synchronized boolean isFinished(String source, String stamp) {
        return progress(source)
                .filter(progress -> progress.getStamp().equals(stamp))
                .isPresent();
    }

    /** Lets a source count as new. */
    public synchronized void forget(String source) {
        advanced.remove(source);
        forgotten.add(source);
    }

    /** Throws the reason if publishing has stopped for good. */
    public synchronized void check() {
        if (failure != null) {
            throw failure;
        }
    }

    /** Returns when the cluster has all that was added. */
    public synchronized void commit() {
        check();
        if (batch.isEmpty() && advanced.isEmpty() && forgotten.isEmpty()) {
            return;
        }
        try {
            ledger.commit(batch, advanced.values(), forgotten, sequence);
        } catch (RuntimeException lasting) {
            failure = lasting;
            throw lasting;
        }
        batch.clear();
        advanced.clear();
        forgotten.clear();
        batchBytes = 0;
    }

    /** Drops what has not been committed, which a later adapter will find still to do. */
    @Override
    public void close() {
        timer.interrupt();
        synchronized (this) {
            ledger.close();
        }
    }

    private void sendAhead(ProducerRecord<String, byte[]> setting) {
        commit();
        batch.add(setting);
        commit();
    }

    private void commitOnTime() {
        try {
            while (true) {
                Pause.of(BATCH_TIME);
                commit();
            }
        } catch (RuntimeException ended) {
            synchronized (this) {
                failure = ended;
            }
        }
    }

    private Optional<Progress> progress(String source) {
        return forgotten.contains(source)
                ? Optional.empty()
                : Optional.ofNullable(advanced.get(source)).or(() -> ledger.progress(source));
    }

    private void advance(Input input, String stamp, long captures) {
        forgotten.remove(input.source());
        advanced.put(input.source(), new Progress(sensor, input.source(), input.content(), stamp, captures));
    }
}
