package io.beltmix.console.instrument;

import io.beltmix.adapters.publishing.Pause;
import io.beltmix.adapters.recording.Contents;
import io.beltmix.adapters.recording.Pace;
import io.beltmix.console.broker.Pipeline;
import io.beltmix.schemas.BandSet;
import io.beltmix.schemas.Composition;
import io.beltmix.schemas.Frame;
import io.beltmix.schemas.LotMark;
import io.beltmix.schemas.Rejection;
import io.beltmix.schemas.SensorCalibration;
import io.beltmix.schemas.Specification;
import io.beltmix.schemas.Topic;
import io.beltmix.schemas.Topics;
import io.beltmix.streams.cluster.Cluster;
import io.beltmix.streams.cluster.Follower;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.TreeMap;
import java.util.concurrent.Future;
import java.util.function.BinaryOperator;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.RecordMetadata;

/** Sends a recording through a pipeline, and waits for the event or rejection of each frame. */
final class Replayer {
    /** Bounds the backlog, so that a broker with capped topics never drops a frame that is still unread. */
    private static final long BACKLOG_BYTES = 512L << 20;

    private static final Duration POLL = Duration.ofMillis(20);
    private static final int FRAMES_BETWEEN_POLLS = 256;

    private final Pipeline pipeline;
    private final Cluster cluster;
    private final Topics topics;
    private final Queue<Future<RecordMetadata>> underWay = new ArrayDeque<>();
    private final Map<String, Instant> calibratedFrom = new HashMap<>();
    private final Map<String, Long> uncalibrated = new TreeMap<>();
    private long sent;
    private long answered;

    Replayer(Pipeline pipeline) {
        this.pipeline = pipeline;
        cluster = pipeline.cluster();
        topics = cluster.topics();
    }

    /** Returns when the cluster has them, as it must before the first frame. */
    void send(List<SpecificRecord> settings) {
        settings.stream()
                .filter(SensorCalibration.class::isInstance)
                .map(SensorCalibration.class::cast)
                .forEach(known -> calibratedFrom.merge(
                        known.getSensor(), known.getValidFrom(), BinaryOperator.minBy(Instant::compareTo)));
        send(settings, topics.bandSets(), BandSet.class, BandSet::getSensor);
        send(settings, topics.calibrations(), SensorCalibration.class, SensorCalibration::getSensor);
        send(settings, topics.specifications(), Specification.class, Specification::getSensor);
        send(settings, topics.lotMarks(), LotMark.class, LotMark::getSensor);
    }

    void play(Contents contents, Pace pace, Consumer<Composition> events, Consumer<Rejection> rejections)
            throws IOException {
        try (Follower results = new Follower(cluster);
                Producer<String, byte[]> producer = cluster.producer()) {
            results.follow(topics.compositions(), Follower.Start.BEGINNING, events.andThen(event -> answered++));
            results.follow(topics.rejected(), Follower.Start.BEGINNING, rejections.andThen(rejection -> {
                answered += rejection.getTopic().equals(topics.spectra().name()) ? 1 : 0;
            }));
            pollWhile(results, () -> !pipeline.isRunning());
            contents.forEachFrame(frame -> {
                if (frame.getCaptureTime().isBefore(calibratedFrom.getOrDefault(frame.getSensor(), Instant.MAX))) {
                    uncalibrated.merge(frame.getSensor(), 1L, Long::sum);
                    return;
                }
                awaitTurn(frame, pace, results);
                underWay.add(producer.send(topics.spectra().record(frame.getSensor(), frame)));
                if (++sent % FRAMES_BETWEEN_POLLS == 0) {
                    poll(results, Duration.ZERO);
                }
            });
            pollWhile(results, () -> answered < sent);
        }
    }

    /** How many frames of each sensor were not sent, since they would wait for a calibration that never comes. */
    Map<String, Long> uncalibrated() {
        return uncalibrated;
    }

    private void awaitTurn(Frame frame, Pace pace, Follower results) {
        Instant due = pace.due(frame.getSensor(), frame.getCaptureTime(), Instant.now());
        long backlog = BACKLOG_BYTES / Math.max(1, frame.getReflectance().remaining());
        pollWhile(
                results,
                () -> sent - answered > backlog || Instant.now().plus(POLL).isBefore(due));
        Pause.of(Duration.between(Instant.now(), due));
    }

    private void pollWhile(Follower results, BooleanSupplier waiting) {
        while (waiting.getAsBoolean()) {
            poll(results, POLL);
        }
    }

    private void poll(Follower results, Duration wait) {
        pipeline.check();
        while (!underWay.isEmpty() && underWay.element().isDone()) {
            cluster.await(underWay.remove());
        }
        results.poll(wait);
    }

    private <V extends SpecificRecord> void send(
            List<SpecificRecord> settings, Topic<V> topic, Class<V> kind, Function<V, String> sensor) {
        cluster.send(
                topic,
                settings.stream().filter(kind::isInstance).map(kind::cast).toList(),
                sensor);
    }
}
