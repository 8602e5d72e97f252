package io.beltmix.console.line;

import io.beltmix.schemas.SensorCalibration;
import io.beltmix.schemas.Topic;
import io.beltmix.schemas.Topics;
import io.beltmix.streams.cluster.Cluster;
import io.beltmix.streams.cluster.Follower;
import io.beltmix.streams.stored.StoredCalibration;
import io.beltmix.unmixing.spectrum.BadInputException;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.common.errors.InterruptException;
import org.jspecify.annotations.Nullable;

/** Puts settings into force: calibrations, and likewise limits and lot marks. */
public final class Activation {
    /**
     * A setting "from now" begins this much later, so that it reaches the analyser before any frame that it applies
     * to. The line's results are then the same as a replay's.
     */
    private static final Duration LEAD = Duration.ofSeconds(2);

    private Activation() {}

    /**
     * Publishes a calibration, and returns the time from which it holds. With no time given, a sensor's first holds
     * from the beginning, a later one from now, and the one in force stays as it is.
     */
    public static Instant activate(Cluster cluster, StoredCalibration calibration, @Nullable Instant from) {
        Topic<SensorCalibration> topic = cluster.topics().calibrations();
        NavigableMap<Instant, String> history = new TreeMap<>();
        if (from == null) {
            Follower.read(cluster, topic, known -> {
                if (known.getSensor().equals(calibration.sensor())) {
                    history.put(known.getValidFrom(), known.getHash());
                }
            });
            Instant current = history.floorKey(Instant.now());
            if (current != null && calibration.hash().equals(history.get(current))) {
                return current;
            }
        }
        int bytes = topic.encode(calibration.toRecord(Instant.EPOCH)).length;
        if (bytes > Topics.MAX_CALIBRATION_BYTES) {
            throw new BadInputException("The calibration takes " + bytes + " bytes, and the stream takes up to "
                    + Topics.MAX_CALIBRATION_BYTES + ". Train with a lower order or a narrower range.");
        }
        return publish(
                cluster,
                topic,
                from == null && history.isEmpty() ? Instant.EPOCH : from,
                time -> List.of(calibration.toRecord(time)),
                SensorCalibration::getSensor);
    }

    /** Publishes settings from a time. With none given they begin now, and are in force when this returns. */
    public static <V extends SpecificRecord> Instant publish(
            Cluster cluster,
            Topic<V> topic,
            @Nullable Instant from,
            Function<Instant, List<V>> settings,
            Function<V, String> sensor) {
        Instant time = (from == null ? Instant.now().plus(LEAD) : from).truncatedTo(ChronoUnit.MILLIS);
        cluster.send(topic, settings.apply(time), sensor);
        try {
            Thread.sleep(
                    from == null
                            ? Math.max(0, Duration.between(Instant.now(), time).toMillis() + 1)
                            : 0);
        } catch (InterruptedException interrupted) {
            throw new InterruptException(interrupted);
        }
        return time;
    }

    /** The materials of each sensor's calibration: the one in force, or else the next. */
    public static NavigableMap<String, List<String>> materials(Cluster cluster) {
        NavigableMap<String, NavigableMap<Instant, List<String>>> histories = new TreeMap<>();
        Follower.read(
                cluster,
                cluster.topics().calibrations(),
                known -> histories
                        .computeIfAbsent(known.getSensor(), sensor -> new TreeMap<>())
                        .put(known.getValidFrom(), known.getMaterials()));
        NavigableMap<String, List<String>> materials = new TreeMap<>();
        histories.forEach((sensor, history) -> materials.put(
                sensor,
                Optional.ofNullable(history.floorEntry(Instant.now()))
                        .orElse(history.firstEntry())
                        .getValue()));
        return materials;
    }

    /** The last calibration in the topic that passes the test. */
    public static Optional<SensorCalibration> find(Cluster cluster, Predicate<SensorCalibration> wanted) {
        List<SensorCalibration> found = new ArrayList<>();
        Follower.read(cluster, cluster.topics().calibrations(), known -> {
            if (wanted.test(known)) {
                found.clear();
                found.add(known);
            }
        });
        return found.stream().findFirst();
    }
}
