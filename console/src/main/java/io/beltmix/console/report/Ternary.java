package io.beltmix.console.report;

/** A triangle of compositions. Each is given as the percent of the top and of the left corner. */
final class Ternary {
    private static final double SIDE = 420;
    private static final double HEIGHT = SIDE * Math.sqrt(3) / 2;
    private static final double MARGIN = 36;

    private final Svg svg = new Svg(
            (int) (SIDE + 2 * MARGIN), (int) (HEIGHT + 2 * MARGIN), "Known and predicted compositions in a triangle");

    Ternary(String top, String left, String right) {
        for (int share = 0; share < 100; share += 20) {
            String style = share == 0 ? "ideal" : "grid";
            line(style, new double[] {share, 0}, new double[] {share, 100 - share});
            line(style, new double[] {0, share}, new double[] {100 - share, share});
            line(style, new double[] {100 - share, 0}, new double[] {0, 100 - share});
            if (share > 0) {
                double[] onEdge = {share, 100 - share};
                svg.text("tick end", x(onEdge) - 8, y(onEdge), share + "%");
            }
        }
        svg.text("", MARGIN + SIDE / 2, MARGIN - 12, top);
        svg.text("start", MARGIN / 2, MARGIN + HEIGHT + 22, left);
        svg.text("end", 1.5 * MARGIN + SIDE, MARGIN + HEIGHT + 22, right);
    }

    void add(String style, String sample, double[] known, double[] estimated) {
        line("link", known, estimated);
        svg.dot("known", x(known), y(known), sample);
        svg.dot(style, x(estimated), y(estimated), sample);
    }

    Svg svg() {
        return svg;
    }

    private void line(String style, double[] from, double[] to) {
        svg.line(style, x(from), y(from), x(to), y(to));
    }

    private static double x(double[] shares) {
        return MARGIN + SIDE * (100 - shares[0] / 2 - shares[1]) / 100;
    }

    private static double y(double[] shares) {
        return MARGIN + HEIGHT * (100 - shares[0]) / 100;
    }
}
