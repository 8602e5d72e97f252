package io.beltmix.client.picture;

import io.beltmix.schemas.Composition;
import io.beltmix.schemas.MaterialSummary;
import io.beltmix.schemas.Packed;
import io.beltmix.schemas.Preview;
import io.beltmix.schemas.Summary;
import io.beltmix.streams.analysis.Measurement;
import io.beltmix.unmixing.spectrum.Assays;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What the picture holds about one sensor. Its size does not depend on the sensor's rate. */
public final class SensorHistory {
    /** Trends up to this long have a point for each second, and longer ones have one for each interval. */
    static final int LIVE_SECONDS = 900;

    private static final int INTERVALS = 3000;
    private static final int SPECTRUM_POINTS = 700;
    private static final double STALE_SECONDS = 5;

    private final BoundedMap<Long, TrendPoint> seconds = new BoundedMap<>(LIVE_SECONDS + 1);
    private final BoundedMap<Instant, TrendPoint> intervals = new BoundedMap<>(INTERVALS);
    private final LimitHistory limits = new LimitHistory();
    private final BeltMap map = new BeltMap();
    private List<String> materials = List.of();
    private List<String> shares = List.of();
    private @Nullable Composition latest;
    private @Nullable Preview preview;
    private Instant arrival = Instant.EPOCH;
    private double stepSeconds;
    private double lastLoad = 1;

    public record SpectrumView(
            long time,
            String status,
            List<@Nullable Float> nm,
            List<@Nullable Float> measured,
            List<@Nullable Float> reconstructed) {}

    void add(Composition event, Instant now) {
        if (latest != null && event.getCaptureTime().isAfter(latest.getCaptureTime())) {
            stepSeconds = secondsBetween(latest.getCaptureTime(), event.getCaptureTime());
        }
        double load = Objects.requireNonNullElse(event.getBeltLoad(), lastLoad);
        lastLoad = load > 0 ? load : lastLoad;
        seconds.getOrMake(event.getCaptureTime().getEpochSecond(), second -> new TrendPoint(second, 1))
                .add(event, load);
        map.add(event);
        materials = Measurement.of(event).stream().map(Measurement::name).toList();
        shares = event.getMaterials();
        latest = event;
        arrival = now;
    }

    void add(Summary interval) {
        TrendPoint point = TrendPoint.of(interval);
        intervals.put(interval.getStart(), point);
        if (latest == null && !point.materials().isEmpty()) {
            materials = point.materials();
            shares = interval.getMaterials().stream()
                    .filter(each -> each.getUnit() == null)
                    .map(MaterialSummary::getMaterial)
                    .toList();
        }
    }

    void add(Preview newer) {
        preview = newer;
    }

    LimitHistory limits() {
        return limits;
    }

    BeltMap map() {
        return map;
    }

    /** An assay's unit, or null for a share. */
    @Nullable
    String unit(String material) {
        return shares.contains(material) ? null : Assays.unit(material);
    }

    /** The materials, and then the assays. */
    List<String> materials() {
        return materials;
    }

    @Nullable
    Composition latest() {
        return latest;
    }

    /** Old by its capture time or by its arrival, so that neither a backlog nor a clock set ahead looks live. */
    boolean isStale(Instant now) {
        if (latest == null) {
            return true;
        }
        double age = Math.max(secondsBetween(latest.getCaptureTime(), now), secondsBetween(arrival, now));
        double silence = limits.at(now).getSilenceSeconds();
        return age > (stepSeconds == 0 ? silence : Math.min(silence, STALE_SECONDS + 3 * stepSeconds));
    }

    /** The last few seconds that had good readings, over as long as the alarms smooth. */
    List<TrendPoint> lastPoints() {
        List<TrendPoint> points = new ArrayList<>();
        if (latest != null) {
            long last = latest.getCaptureTime().getEpochSecond();
            double span =
                    Math.min(LIVE_SECONDS, limits.at(latest.getCaptureTime()).getSmoothingSeconds());
            for (long second = last; second >= last - span; second--) {
                TrendPoint point = seconds.get(second);
                if (point != null && point.calibration().equals(latest.getCalibration())) {
                    points.add(point);
                }
            }
        }
        return points;
    }

    /** Up to now, or up to the last reading if that is not within the span. */
    Trend trend(int spanSeconds, Instant now) {
        long to = now.getEpochSecond();
        long last = latest == null ? to : latest.getCaptureTime().getEpochSecond();
        if (last > to || last < to - spanSeconds) {
            to = last;
        }
        return Trend.of(
                spanSeconds <= LIVE_SECONDS ? seconds.values() : intervals.values(),
                materials,
                limits,
                to - spanSeconds,
                to);
    }

    @Nullable
    SpectrumView spectrum() {
        return preview == null
                ? null
                : new SpectrumView(
                        preview.getCaptureTime().toEpochMilli(),
                        preview.getStatus(),
                        thinned(preview.getWavelengthsNm()),
                        thinned(preview.getMeasured()),
                        thinned(preview.getReconstructed()));
    }

    private static List<@Nullable Float> thinned(ByteBuffer packed) {
        float[] values = Packed.floats(packed);
        List<@Nullable Float> kept = new ArrayList<>();
        for (int band = 0; band < values.length; band += 1 + values.length / SPECTRUM_POINTS) {
            kept.add(Float.isFinite(values[band]) ? values[band] : null);
        }
        return kept;
    }

    private static double secondsBetween(Instant from, Instant to) {
        return Duration.between(from, to).toMillis() / 1000.0;
    }
}
