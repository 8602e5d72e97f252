package io.beltmix.console.dashboard;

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
record Trend(long from, long to, List<Long> times, List<Series> series, List<Long> calibrationChanges) {
    /** One material. A null share is a gap in the line, and a null limit is no limit. */
    record Series(
            String material,
            List<@Nullable Double> shares,
            List<@Nullable Double> deviations,
            List<@Nullable Double> min,
            List<@Nullable Double> max) {}

    static Trend of(Collection<Point> all, List<String> materials, Limits limits, long from, long to) {
        List<Point> points = withGaps(
                all.stream()
                        .filter(point -> point.second() >= from && point.second() <= to)
                        .sorted(Comparator.comparingLong(Point::second))
                        .toList(),
                limits);
        List<Long> changes = new ArrayList<>();
        String calibration = "";
        for (Point point : points) {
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
        return new Trend(from, to, points.stream().map(Point::second).toList(), series, changes);
    }

    /** A line must not bridge a time in which the sensor said nothing. */
    private static List<Point> withGaps(List<Point> points, Limits limits) {
        List<Point> all = new ArrayList<>();
        Point last = null;
        for (Point point : points) {
            double silence = limits.at(Instant.ofEpochSecond(point.second())).getSilenceSeconds();
            if (last != null && point.second() - last.second() - last.seconds() >= silence) {
                all.add(new Point(last.second() + last.seconds(), 1));
            }
            all.add(point);
            last = point;
        }
        return all;
    }

    private static Series series(String material, List<Point> points, Limits limits) {
        Series series =
                new Series(material, new ArrayList<>(), new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
        for (Point point : points) {
            Limits.Range range = limits.range(material, Instant.ofEpochSecond(point.second()));
            series.shares().add(rounded(point.share(material)));
            series.deviations().add(rounded(point.deviation(material)));
            series.min().add(range.min());
            series.max().add(range.max());
        }
        return series;
    }

    private static @Nullable Double rounded(@Nullable Double value) {
        return value == null ? null : Math.round(value * 1000) / 1000.0;
    }
}
