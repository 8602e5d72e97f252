package io.beltmix.console.instrument;

import io.beltmix.adapters.live.Outlet;
import io.beltmix.schemas.Frames;
import io.beltmix.schemas.SensorCalibration;
import io.beltmix.streams.cluster.Cluster;
import io.beltmix.streams.cluster.Follower;
import io.beltmix.streams.stored.StoredCalibration;
import io.beltmix.unmixing.Calibration;
import io.beltmix.unmixing.spectrum.BadInputException;
import io.beltmix.unmixing.spectrum.Bands;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Decides whether {@code publish} activates the calibration that it was given. A restarted adapter still names its old
 * model, and must not undo a calibration that someone has activated since.
 */
final class Activations implements Outlet.Calibrator {
    private final Cluster cluster;
    private final String sensor;
    private final Optional<Function<Bands, Calibration>> given;
    private final Consumer<String> notices;
    private final Set<String> everActivated = new HashSet<>();
    private @Nullable SensorCalibration latest;

    Activations(
            Cluster cluster, String sensor, Optional<Function<Bands, Calibration>> given, Consumer<String> notices) {
        this.cluster = cluster;
        this.sensor = sensor;
        this.given = given;
        this.notices = notices;
        Follower.read(cluster, cluster.topics().calibrations(), this::note);
        if (latest == null && given.isEmpty()) {
            notices.accept("Warning: sensor " + sensor + " has no calibration, so its frames give no compositions. "
                    + "Add --model, or run 'beltmix activate'; 'beltmix rejected' shows what was missed.");
        }
    }

    @Override
    public Optional<SensorCalibration> forBands(Bands bands, Instant captured) {
        if (given.isEmpty()) {
            return Optional.empty();
        }
        StoredCalibration wanted = StoredCalibration.of(sensor, given.get().apply(bands));
        if (latest != null
                && everActivated.contains(wanted.hash())
                && bandsOf(latest).matches(bands)) {
            if (!latest.getHash().equals(wanted.hash())) {
                notices.accept("Sensor " + sensor + " keeps calibration " + latest.getHash() + ", which replaced the "
                        + "one given here. 'beltmix activate' can bring that back.");
            }
            return Optional.empty();
        }
        // A sensor's first calibration also serves files that are older than this command.
        Instant from = latest == null ? Instant.EPOCH : captured.truncatedTo(ChronoUnit.MICROS);
        if (latest != null && !from.isAfter(latest.getValidFrom())) {
            from = latest.getValidFrom().plus(1, ChronoUnit.MICROS);
        }
        SensorCalibration activated = wanted.toRecord(from);
        note(activated);
        notices.accept("Activated calibration " + wanted.hash() + " for sensor " + sensor + ".");
        return Optional.of(activated);
    }

    /** The bands that the sensor has published on or is calibrated for. */
    List<Bands> knownBands() {
        List<Bands> known = new ArrayList<>(
                Stream.ofNullable(latest).map(Activations::bandsOf).toList());
        Follower.read(cluster, cluster.topics().bandSets(), bandSet -> {
            try {
                if (bandSet.getSensor().equals(sensor)) {
                    known.add(Bands.ofNm(Frames.wavelengthsNm(bandSet)));
                }
            } catch (BadInputException invalid) {
                notices.accept("Warning: band set " + bandSet.getId() + ": " + invalid.getMessage());
            }
        });
        return known;
    }

    private void note(SensorCalibration calibration) {
        if (calibration.getSensor().equals(sensor)) {
            everActivated.add(calibration.getHash());
            if (latest == null || !calibration.getValidFrom().isBefore(latest.getValidFrom())) {
                latest = calibration;
            }
        }
    }

    private static Bands bandsOf(SensorCalibration calibration) {
        return StoredCalibration.from(calibration).calibration().bands();
    }
}
