package io.beltmix.client;

import io.beltmix.client.lab.LabChecks;
import io.beltmix.client.limits.LimitsUpdate;
import io.beltmix.client.lots.KnownSensor;
import io.beltmix.client.lots.Lots;
import io.beltmix.client.lots.Sensors;
import io.beltmix.client.picture.LivePicture;
import io.beltmix.client.picture.PictureFeed;
import io.beltmix.client.settings.Calibrations;
import io.beltmix.schemas.Frames;
import io.beltmix.schemas.LabCheck;
import io.beltmix.schemas.LabResult;
import io.beltmix.schemas.LotMark;
import io.beltmix.schemas.LotVerdict;
import io.beltmix.schemas.Summary;
import io.beltmix.streams.cluster.Cluster;
import io.beltmix.streams.cluster.Configuration;
import io.beltmix.streams.cluster.Follower;
import io.beltmix.streams.stored.StoredCalibration;
import io.beltmix.unmixing.spectrum.BadInputException;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What a program can ask of a running analyser, and tell it. It holds no connection between calls, and is safe to
 * share between threads. Bad input and a cluster that does not answer give a {@link BadInputException}.
 *
 * <p>A setting holds from a capture time. Where that is null it begins now, and is in force when the call returns.
 */
public final class AnalyserClient {
    private final Cluster cluster;

    private AnalyserClient(Cluster cluster) {
        this.cluster = cluster;
    }

    /** Takes Kafka's client settings, {@code bootstrap.servers} among them, and {@code beltmix.namespace}. */
    public static AnalyserClient connect(Map<String, String> settings) {
        return on(Configuration.of(settings)
                .cluster()
                .orElseThrow(() -> new BadInputException("The settings must give bootstrap.servers.")));
    }

    /** For Beltmix's own modules. Later releases need not keep it. */
    public static AnalyserClient on(Cluster cluster) {
        return new AnalyserClient(cluster);
    }

    /** Follows the results in the background, until the picture is closed. */
    public LivePicture follow() {
        return PictureFeed.start(cluster);
    }

    /** Each calibrated sensor that is not retired, with the materials and assays that it measures. */
    public Map<String, List<String>> materials() {
        return Sensors.materialsInService(cluster);
    }

    /** Every sensor that a calibration, limits or a frame has named, in the order of their ids. */
    public List<KnownSensor> sensors() {
        return Sensors.list(cluster);
    }

    /** Ends a sensor's lot and clears its alarms. It is in service again as soon as it gives a reading. */
    public void retire(String sensor) {
        Sensors.retire(cluster, sensor);
    }

    /** Returns the time from which the calibration holds. A sensor's first holds from the beginning, not from now. */
    public Instant activate(StoredCalibration calibration, @Nullable Instant from) {
        return Calibrations.activate(cluster, calibration, from);
    }

    /** Puts a file of limits into force, and returns sentences for the user that say what changed. */
    public List<String> setLimits(Path file, @Nullable Instant from) throws IOException {
        return LimitsUpdate.apply(file, cluster, from, LimitsUpdate.Occasion.COMMAND);
    }

    /** Starts a lot, and ends the one before. The sensors may be left empty where there is only one. */
    public List<LotMark> startLot(String lot, List<String> sensors, @Nullable Instant at) {
        return startLot(lot, null, sensors, at);
    }

    /** Starts a lot that must keep the limits of a grade. */
    public List<LotMark> startLot(String lot, @Nullable String grade, List<String> sensors, @Nullable Instant at) {
        if (!Frames.isName(lot)) {
            throw new BadInputException("A lot's id needs " + Frames.NAME_RULE + ".");
        }
        return Lots.mark(cluster, lot.strip(), grade, sensors, at);
    }

    public List<LotMark> endLot(List<String> sensors, @Nullable Instant at) {
        return Lots.mark(cluster, null, null, sensors, at);
    }

    /** Every lot's latest summary with that sensor's verdict, the oldest lot first. */
    public List<Summary> lots() {
        return Lots.list(cluster);
    }

    /** The verdict on a lot over all its sensors, if the analyser knows the lot. */
    public Optional<LotVerdict> verdict(String lot) {
        return Follower.all(cluster, cluster.topics().verdicts()).stream()
                .filter(each -> each.getLot().equalsIgnoreCase(lot))
                .reduce((earlier, later) -> later);
    }

    /** Sends the lab's results, and returns each beside what the sensor said. */
    public List<LabCheck> sendLabResults(List<LabResult> results) {
        return LabChecks.pair(cluster, results);
    }

    /** Every lab check that the topic holds. Of those for the same result, the last counts. */
    public List<LabCheck> labChecks() {
        return Follower.all(cluster, cluster.topics().labChecks());
    }
}
