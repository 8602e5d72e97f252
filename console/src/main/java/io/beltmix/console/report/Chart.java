package io.beltmix.console.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.DoubleStream;

/** A drawing with two labelled axes and a grid. */
record Chart(Svg svg, Axis across, Axis up) {
    private static final int WIDTH = 320;
    private static final int HEIGHT = 250;
    private static final int LEFT = 52;
    private static final int RIGHT = WIDTH - 14;
    private static final int TOP = 10;
    private static final int BOTTOM = HEIGHT - 42;

    record Axis(String title, double least, double most) {
        /** An axis with a little room around the finite values. */
        static Axis around(String title, DoubleStream values) {
            DoubleSummaryStatistics range = values.filter(Double::isFinite).summaryStatistics();
            double room = Math.max(0.04 * (range.getMax() - range.getMin()), 1e-3 * Math.abs(range.getMax()) + 1e-9);
            return new Axis(title, range.getMin() - room, range.getMax() + room);
        }

        /** Three to seven round values. */
        double[] ticks() {
            double power = Math.pow(10, Math.floor(Math.log10((most - least) / 6)));
            double step = DoubleStream.of(1, 2, 5, 10)
                    .map(factor -> factor * power)
                    .filter(size -> (most - least) / size <= 6)
                    .findFirst()
                    .orElse(power * 10);
            return DoubleStream.iterate(Math.ceil(least / step), count -> count * step <= most, count -> count + 1)
                    .map(count -> count * step)
                    .toArray();
        }

        double part(double value) {
            return (value - least) / (most - least);
        }
    }

    static Chart of(Axis across, Axis up) {
        Chart chart = new Chart(new Svg(WIDTH, HEIGHT, up.title + " against " + across.title), across, up);
        for (double tick : across.ticks()) {
            chart.line("grid", tick, up.least, tick, up.most);
            chart.svg.text("tick", chart.x(tick), BOTTOM + 15, label(tick));
        }
        for (double tick : up.ticks()) {
            chart.line("grid", across.least, tick, across.most, tick);
            chart.svg.text("tick end", LEFT - 6, chart.y(tick) + 4, label(tick));
        }
        chart.svg.text("", (LEFT + RIGHT) / 2.0, HEIGHT - 8, across.title);
        chart.svg.upright(12, (TOP + BOTTOM) / 2.0, up.title);
        return chart;
    }

    void line(String style, double x1, double y1, double x2, double y2) {
        svg.line(style, x(x1), y(y1), x(x2), y(y2));
    }

    void curve(String style, double[] xs, double[] ys) {
        svg.curve(
                style,
                Arrays.stream(xs).map(this::x).toArray(),
                Arrays.stream(ys).map(this::y).toArray());
    }

    void dot(String style, double x, double y, String tooltip) {
        svg.dot(style, x(x), y(y), tooltip);
    }

    private double x(double value) {
        return LEFT + (RIGHT - LEFT) * across.part(value);
    }

    private double y(double value) {
        return BOTTOM - (BOTTOM - TOP) * up.part(value);
    }

    private static String label(double tick) {
        return new BigDecimal(tick, new MathContext(5)).stripTrailingZeros().toPlainString();
    }
}
