package io.beltmix.streams.quality;

import io.beltmix.schemas.Composition;
import io.beltmix.schemas.LotMark;
import io.beltmix.schemas.Rejection;
import io.beltmix.schemas.RejectionCause;
import io.beltmix.schemas.Specification;
import io.beltmix.schemas.Summary;
import io.beltmix.streams.flow.History;
import io.beltmix.streams.flow.Initializer;
import io.beltmix.streams.flow.Micros;
import io.beltmix.streams.flow.Names;
import io.beltmix.streams.flow.Node;
import io.beltmix.streams.flow.Received;
import io.beltmix.streams.flow.Store;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;

/** Hands each sensor's compositions to its {@link SensorWatch}, with the limits and the lot of their capture time. */
public final class QualityWatcher extends Node<Object> {
    public static final Store<Specification> SPECIFICATIONS = new Store<>("specifications", Specification.class, false);
    public static final Store<LotMark> LOT_MARKS = new Store<>("lot-marks", LotMark.class, false);
    public static final Store<SensorState> SENSORS = new Store<>("sensors", SensorState.class, true);
    public static final Store<Summary> INTERVALS = new Store<>("intervals", Summary.class, true);
    public static final Store<Summary> LOTS = new Store<>("lots", Summary.class, true);

    private static final Duration TICK = Duration.ofSeconds(1);
    /** 69 days of one-minute intervals, for late frames and lab results to find. */
    private static final long INTERVALS_KEPT = 100_000;

    private final String spectraTopic;
    private final Specification defaults = Specifications.defaults("");
    private History<Specification, Specification> specifications;
    private History<LotMark, LotMark> lotMarks;
    private KeyValueStore<String, SensorState> states;
    private Map<String, SensorWatch> watches;
    private @Nullable Instant firstTick;

    public QualityWatcher(String spectraTopic) {
        this.spectraTopic = spectraTopic;
    }

    @Override
    @Initializer
    public void init(ProcessorContext<String, Object> context) {
        super.init(context);
        specifications = new History<>(SPECIFICATIONS.in(context), Specification::getValidFrom, Function.identity());
        lotMarks = new History<>(LOT_MARKS.in(context), LotMark::getValidFrom, Function.identity());
        states = SENSORS.in(context);
        watches = new HashMap<>();
        firstTick = null;
        try (KeyValueIterator<String, SensorState> known = states.all()) {
            known.forEachRemaining(sensor -> watches.put(sensor.key, newWatch(sensor.key, sensor.value)));
        }
        context.schedule(TICK, PunctuationType.WALL_CLOCK_TIME, time -> tick());
    }

    @Override
    public void process(Record<String, Object> received) {
        String sensor = received.key();
        Object value = received.value() instanceof Received<?> setting ? setting.value() : received.value();
        if (value instanceof Composition event) {
            SensorWatch watch = watch(sensor);
            watch.observe(event, specification(sensor, event.getCaptureTime()), lot(event), now());
            states.put(sensor, watch.state());
        } else if (value instanceof Rejection rejection && concernsASensor(rejection)) {
            SensorWatch watch = watch(sensor);
            watch.refuse(rejection, specification(sensor, now()), now());
            states.put(sensor, watch.state());
        } else if (value instanceof Specification specification) {
            specifications.add(sensor, specification);
        } else if (value instanceof LotMark mark) {
            lotMarks.add(sensor, mark);
        }
    }

    private void tick() {
        Instant now = now();
        firstTick = Objects.requireNonNullElse(firstTick, now);
        double awakeSeconds = Micros.seconds(Micros.of(now) - Micros.of(firstTick));
        watches.forEach((sensor, watch) -> {
            if (watch.tick(now, specification(sensor, now), lotMarks.at(sensor, now), awakeSeconds)) {
                states.put(sensor, watch.state());
            }
            send(Names.MEASURE, sensor, watch.raised());
        });
    }

    /** The key of an unreadable record may be anything, and must not conjure up a sensor. */
    private boolean concernsASensor(Rejection rejection) {
        boolean sound =
                rejection.getCause() != RejectionCause.UNREADABLE && rejection.getCause() != RejectionCause.INVALID;
        return rejection.getTopic().equals(spectraTopic) && (sound || watches.containsKey(rejection.getSensor()));
    }

    private Specification specification(String sensor, Instant time) {
        return Objects.requireNonNullElse(specifications.at(sensor, time), defaults);
    }

    private @Nullable String lot(Composition event) {
        String lot = event.getLot();
        if (lot == null || lot.isEmpty()) {
            LotMark mark = lotMarks.at(event.getSensor(), event.getCaptureTime());
            lot = mark == null ? null : mark.getLot();
        }
        return lot == null || lot.isEmpty() ? null : lot;
    }

    private SensorWatch watch(String sensor) {
        return watches.computeIfAbsent(
                sensor, unseen -> newWatch(sensor, SensorState.newBuilder().build()));
    }

    private SensorWatch newWatch(String sensor, SensorState state) {
        SummarySeries intervals = new SummarySeries(
                sensor,
                INTERVALS.in(context()),
                state.getIntervals(),
                INTERVALS_KEPT,
                (key, summary) -> send(Names.SUMMARIES, key, summary));
        SummarySeries lots = new SummarySeries(
                sensor,
                LOTS.in(context()),
                state.getLots(),
                Long.MAX_VALUE,
                (key, summary) -> send(Names.LOTS, key, summary));
        return new SensorWatch(sensor, state, intervals, lots, alarm -> send(Names.ALARMS, sensor, alarm));
    }
}
