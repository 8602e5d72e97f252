package io.beltmix.client.picture;

import io.beltmix.client.text.AllowedRange;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The course of each material over a span of time, as the charts take it. Times are seconds since 1970.
 *
 * @param calibrationChanges the times at which another calibration took over
 */
public record Trend(long from, long to, List<Long> times, List<Series> series, List<Long> calibrationChanges) {
    /** One material. A null share is a gap in the line, and a null limit is no limit. */
    public record Series(
            String material,
            List<@Nullable Double> shares,
            List<@Nullable Double> deviations,
            List<@Nullable Double> min,
            List<@Nullable Double> max) {}

    static Trend of(Collection<TrendPoint> all, List<String> materials, LimitHistory limits, long from, long to) {
        List<TrendPoint> points = withGaps(
                all.stream()
                        .filter(point -> point.second() >= from && point.second() <= to)
                        .sorted(Comparator.comparingLong(TrendPoint::second))
                        .toList(),
                limits);
        List<Long> changes = new ArrayList<>();
        String calibration = "";
        for (TrendPoint point : points) {
            if (!point.calibration().isEmpty() && !point.calibration().equals(calibration)) {
                if (!calibration.isEmpty()) {
                    changes.add(point.second());
                }
                calibration = point.calibration();
            }
        }
        List<Series> series = materials.stream()
                .map(material -> series(material, points, limits))
                .toList();
        return new Trend(from, to, points.stream().map(TrendPoint::second).toList(), series, changes);
    }

    /** A line must not bridge a time in which the sensor said nothing. */
    private static List<TrendPoint> withGaps(List<TrendPoint> points, LimitHistory limits) {
        List<TrendPoint> all = new ArrayList<>();
        TrendPoint last = null;
        for (TrendPoint point : points) {
            double silence = limits.at(Instant.ofEpochSecond(point.second())).getSilenceSeconds();
            if (last != null && point.second() - last.second() - last.seconds() >= silence) {
                all.add(new TrendPoint(last.second() + last.seconds(), 1));
            }
            all.add(point);
            last = point;
        }
        return all;
    }

    private static Series series(String material, List<TrendPoint> points, LimitHistory limits) {
        Series series =
                new Series(material, new ArrayList<>(), new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
        for (TrendPoint point : points) {
            AllowedRange range = limits.range(material, Instant.ofEpochSecond(point.second()));
            series.shares().add(rounded(point.share(material)));
            series.deviations().add(rounded(point.deviation(material)));
            series.min().add(range.min());
            series.max().add(range.max());
        }
        return series;
    }

    private static @Nullable Double rounded(@Nullable Double value) {
        return value == null ? null : Double.valueOf(Float.toString(value.floatValue()));
    }
}
