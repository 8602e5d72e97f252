package io.beltmix.streams.watch;

import io.beltmix.schemas.Frame;
import io.beltmix.schemas.Rejection;
import io.beltmix.schemas.Summary;
import io.beltmix.schemas.Topics;
import io.beltmix.streams.analysis.CalibrationChooser;
import io.beltmix.streams.flow.Names;
import io.beltmix.streams.flow.Received;
import io.beltmix.streams.flow.SourceRecord;
import io.beltmix.streams.lots.LotSpectra;
import io.beltmix.streams.lots.LotStores;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.processor.api.MockProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.Stores;

/** The quality node alone, on stores in memory. Unlike the test driver, it can be restarted with its state. */
final class WatcherRig {
    static final String SENSOR = "belt";
    /** What each composition is said to come from. Its band set is unknown, so no mean spectrum is kept. */
    private static final byte[] FRAME = Topics.LIVE
            .spectra()
            .encode(new Frame(SENSOR, 0L, Instant.EPOCH, "bands", null, null, null, 0, 1, 1, ByteBuffer.allocate(4)));

    private final MockProcessorContext<String, Object> context = new MockProcessorContext<>();
    private final Map<String, Summary> lots = new HashMap<>();
    private QualityWatcher watcher;

    private Instant now = Instant.EPOCH;

    WatcherRig() {
        Stream.of(
                        QualityWatcher.SPECIFICATIONS,
                        QualityWatcher.LOT_MARKS,
                        QualityWatcher.SENSORS,
                        QualityWatcher.INTERVALS,
                        LotStores.SUMMARIES,
                        LotStores.LEDGERS,
                        LotStores.LIMITS,
                        LotStores.LAB_CHECKS,
                        LotSpectra.STORE,
                        CalibrationChooser.BAND_SETS)
                .forEach(store -> add(store.name()));
        restart();
    }

    private void add(String name) {
        KeyValueStore<String, byte[]> store = Stores.keyValueStoreBuilder(
                        Stores.inMemoryKeyValueStore(name), Serdes.String(), Serdes.ByteArray())
                .withLoggingDisabled()
                .build();
        store.init(context.getStateStoreContext(), store);
    }

    void restart() {
        watcher = new QualityWatcher(Topics.LIVE.spectra(), sensor -> List.of());
        watcher.init(context);
    }

    void tick(Instant time) {
        now = time;
        context.setCurrentSystemTimeMs(time.toEpochMilli());
        context.scheduledPunctuators()
                .get(context.scheduledPunctuators().size() - 1)
                .getPunctuator()
                .punctuate(time.toEpochMilli());
        context.forwarded(Names.LOTS)
                .forEach(sent -> lots.put(((Summary) sent.record().value()).getLot(), (Summary)
                        sent.record().value()));
        context.resetForwards();
    }

    void send(Object value) {
        SourceRecord source = new SourceRecord(SENSOR, "", 0, 0, FRAME, now);
        watcher.process(new Record<>(SENSOR, value instanceof Rejection ? value : new Received<>(value, source), 0));
    }

    Map<String, Summary> lots() {
        return lots;
    }
}
