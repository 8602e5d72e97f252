package io.beltmix.client.history;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A period's totals, and its course as the charts take it. Times are seconds since 1970, and null is a gap.
 *
 * @param step the most time whose summaries share a point
 * @param times the middle of each point
 * @param measured the part of each point's time that good readings stand for, in percent
 * @param elapsed the seconds of the period that have passed
 * @param secondsWithoutLoad the time that weighs next to nothing, since it had no belt load and the rest had one
 */
public record Course(
        long from,
        long to,
        long step,
        List<Double> times,
        List<@Nullable Float> measured,
        List<Line> lines,
        long readings,
        long goodReadings,
        long elapsed,
        double seconds,
        double secondsOutOfSpec,
        double percentOutOfSpec,
        double secondsWithoutLoad) {

    /** About as many as a chart has room for. A shift of twelve hours keeps its single minutes. */
    private static final int MOST_POINTS = 750;

    private static final int HOUR = 3600;
    /** Each divides an hour. Longer steps are whole hours. */
    private static final List<Integer> STEPS = List.of(1, 2, 5, 10, 20, 30, 60, 120, 300, 600);

    /** Loads that are this large on average leave little weight to a time that had none, and so weighs 1. */
    private static final double HEAVY_LOAD = 2;

    /** One material: its total, and for each point the mean, the extreme readings, the limits and the time outside. */
    public record Line(
            MaterialTotal total,
            List<@Nullable Float> means,
            List<@Nullable Float> lowest,
            List<@Nullable Float> highest,
            List<@Nullable Float> min,
            List<@Nullable Float> max,
            List<@Nullable Float> secondsOutOfSpec) {}

    public static Course of(PlantHistory history, SensorPeriod period, Instant now) {
        long from = period.from().getEpochSecond();
        long to = period.to().getEpochSecond();
        long step = STEPS.stream()
                .mapToLong(each -> each)
                .filter(each -> each * MOST_POINTS >= to - from)
                .findFirst()
                .orElse(HOUR * ((to - from - 1) / (HOUR * MOST_POINTS) + 1));
        SummarySum all = new SummarySum(from);
        List<SummarySum> points = new ArrayList<>();
        history.summaries(period, step < HOUR ? PlantHistory.Grain.INTERVAL : PlantHistory.Grain.HOUR, summary -> {
            all.add(summary);
            pointFor(summary.getStart().getEpochSecond(), points, step).add(summary);
        });
        return new Course(
                from,
                to,
                step,
                middles(points, to),
                measured(points, now.getEpochSecond()),
                all.materials.values().stream()
                        .map(total -> line(total, points))
                        .toList(),
                all.readings,
                all.goodReadings,
                Math.max(0, Math.min(to, now.getEpochSecond()) - from),
                all.seconds,
                all.secondsOutOfSpec,
                all.weight > 0 ? 100 * all.weightOutOfSpec / all.weight : 0,
                all.weight > HEAVY_LOAD * all.seconds ? all.secondsWithoutLoad : 0);
    }

    /** A step or more with no summary gets an empty point, which no line bridges. */
    private static SummarySum pointFor(long start, List<SummarySum> points, long step) {
        if (!points.isEmpty()) {
            SummarySum last = points.get(points.size() - 1);
            if (start / step == last.start / step) {
                return last;
            }
            if (start - last.end >= step) {
                points.add(new SummarySum(last.end));
            }
        }
        points.add(new SummarySum(start));
        return points.get(points.size() - 1);
    }

    /** They must rise, although intervals overlap where their length was changed. */
    private static List<Double> middles(List<SummarySum> points, long to) {
        return IntStream.range(0, points.size())
                .mapToObj(index -> (points.get(index).start
                                + Math.min(
                                        points.get(index).end,
                                        index + 1 < points.size() ? points.get(index + 1).start : to))
                        / 2.0)
                .toList();
    }

    /** A point answers for the time until the next, so that a gap which is too short to break the line shows here. */
    private static List<@Nullable Float> measured(List<SummarySum> points, long now) {
        List<@Nullable Float> percent = new ArrayList<>();
        for (int index = 0; index < points.size(); index++) {
            SummarySum point = points.get(index);
            long until = index + 1 < points.size() ? points.get(index + 1).start : Math.min(point.end, now);
            percent.add(
                    point.end == point.start
                            ? null
                            : shown(Math.min(100, 100 * point.seconds / Math.max(1, until - point.start))));
        }
        return percent;
    }

    private static Line line(MaterialTotal total, List<SummarySum> points) {
        return new Line(
                total,
                each(total, points, MaterialTotal::mean),
                each(total, points, MaterialTotal::min),
                each(total, points, MaterialTotal::max),
                each(total, points, sum -> sum.range().min()),
                each(total, points, sum -> sum.range().max()),
                each(total, points, MaterialTotal::secondsOutOfSpec));
    }

    private static List<@Nullable Float> each(
            MaterialTotal total, List<SummarySum> points, Function<MaterialTotal, @Nullable Double> figure) {
        List<@Nullable Float> values = new ArrayList<>();
        for (SummarySum point : points) {
            MaterialTotal sum = point.materials.get(total.key());
            values.add(sum == null ? null : shown(figure.apply(sum)));
        }
        return values;
    }

    /** A chart needs no more digits, and the answer is half as long. */
    private static @Nullable Float shown(@Nullable Double value) {
        return value == null ? null : Float.valueOf(value.floatValue());
    }
}
