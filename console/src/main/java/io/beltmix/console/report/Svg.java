package io.beltmix.console.report;

import java.util.Locale;

/** An SVG drawing for the inside of a web page. All text is escaped, and looks come from the page's classes. */
final class Svg {
    private final StringBuilder body = new StringBuilder();

    Svg(int width, int height, String description) {
        add("<svg viewBox=\"0 0 %d %d\" role=\"img\" aria-label=\"%s\">", width, height, escape(description));
    }

    static String escape(String text) {
        return text.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;");
    }

    void line(String style, double x1, double y1, double x2, double y2) {
        add("<path class=\"%s\" d=\"M%.1f %.1fL%.1f %.1f\"/>", style, x1, y1, x2, y2);
    }

    /** A curve that breaks wherever a point is not finite. */
    void curve(String style, double[] xs, double[] ys) {
        add("<path class=\"%s\" d=\"", style);
        for (int i = 0; i < xs.length; i++) {
            if (Double.isFinite(ys[i])) {
                add("%s%.1f %.1f", i == 0 || !Double.isFinite(ys[i - 1]) ? "M" : "L", xs[i], ys[i]);
            }
        }
        body.append("\"/>");
    }

    void dot(String style, double x, double y, String tooltip) {
        add(
                "<circle class=\"%s\" cx=\"%.1f\" cy=\"%.1f\" r=\"3\"><title>%s</title></circle>",
                style, x, y, escape(tooltip));
    }

    /** The style also sets the alignment: "start", "end", or neither for the middle. */
    void text(String style, double x, double y, String text) {
        add("<text class=\"%s\" x=\"%.1f\" y=\"%.1f\">%s</text>", style, x, y, escape(text));
    }

    void upright(double x, double y, String text) {
        add("<text transform=\"translate(%.1f %.1f) rotate(-90)\">%s</text>", x, y, escape(text));
    }

    private void add(String format, Object... values) {
        body.append(String.format(Locale.ROOT, format, values));
    }

    @Override
    public String toString() {
        return body + "</svg>";
    }
}
