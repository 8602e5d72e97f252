package io.beltmix.console.map;

import io.beltmix.console.terminal.TextTable;
import io.beltmix.unmixing.reading.Status;
import java.awt.Color;
import java.awt.Dimension;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;

/** Draws a panel for each material and assay, with its colour scale, above a legend of the flags. */
final class MapPicture {
    private static final int MARGIN = 20;
    private static final int TEXT_ROW = 22;
    private static final int BAR = 12;
    private static final int LEAST_PANEL = 200;
    private static final int LEAST_WIDTH = 640;
    private static final int PAGE_WIDTH = 1600;
    /** Stripes need a cell of this many dots to be seen. */
    private static final int STRIPE = 4;

    /** The scale is one hue, so that no flag can be taken for a value, with or without colour vision. */
    private static final Color LOW = new Color(0xeaf3fb);

    private static final Color HIGH = new Color(0x08306b);
    private static final Font TEXT = new Font(Font.SANS_SERIF, Font.PLAIN, 13);

    private final Thumbnail map;
    private final int zoom;
    private final int panelWidth;
    private final int panelHeight;
    private final int columns;
    private final BufferedImage image;
    private final Graphics2D pen;

    private record Range(double least, double most) {}

    private MapPicture(Thumbnail map, int side) {
        this.map = map;
        int panels = map.layers().size();
        zoom = Math.max(1, side / Math.max(map.width(), map.height()));
        panelWidth = Math.max(LEAST_PANEL, zoom * map.width()) + MARGIN;
        panelHeight = TEXT_ROW + zoom * map.height() + BAR + TEXT_ROW + MARGIN;
        columns = Math.min(panels, PAGE_WIDTH / panelWidth);
        int rows = (panels + columns - 1) / columns;
        image = new BufferedImage(
                Math.max(LEAST_WIDTH, MARGIN + columns * panelWidth),
                2 * MARGIN + rows * panelHeight + (Status.values().length + 2) * TEXT_ROW,
                BufferedImage.TYPE_INT_RGB);
        pen = image.createGraphics();
    }

    /** The most dots that a panel has each way. */
    static int side(int panels) {
        return panels <= 6 ? 480 : 240;
    }

    static void write(Thumbnail map, String title, Path file) throws IOException {
        MapPicture picture = new MapPicture(map, side(map.layers().size()));
        picture.draw(title);
        try (OutputStream bytes = Files.newOutputStream(file)) {
            ImageIO.write(picture.image, "png", bytes);
        }
    }

    private void draw(String title) {
        pen.setRenderingHint(RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
        pen.setFont(TEXT);
        fill(Color.WHITE, 0, 0, image.getWidth(), image.getHeight());
        text(title, MARGIN, MARGIN, image.getWidth());
        for (int layer = 0; layer < map.layers().size(); layer++) {
            panel(layer, MARGIN + layer % columns * panelWidth, MARGIN + TEXT_ROW + layer / columns * panelHeight);
        }
        legend(image.getHeight() - MARGIN - (Status.values().length + 1) * TEXT_ROW);
    }

    private void panel(int layer, int left, int top) {
        Layer shown = map.layers().get(layer);
        Range range = range(layer);
        int width = panelWidth - MARGIN;
        text(shown.role() == Layer.Role.SHARE ? shown.title() + " (%)" : shown.title(), left, top, width);
        for (int cell = 0; cell < map.width() * map.height(); cell++) {
            Color value = colour((map.mean(layer, cell) - range.least) / (range.most - range.least));
            cell(
                    map.status(cell),
                    value,
                    left + cell % map.width() * zoom,
                    top + TEXT_ROW + cell / map.width() * zoom,
                    zoom);
        }
        int bar = top + TEXT_ROW + map.height() * zoom + BAR / 2;
        for (int x = 0; x < width; x++) {
            fill(colour(x / (width - 1.0)), left + x, bar, 1, BAR);
        }
        for (int tick = 0; tick <= 2; tick++) {
            String label = shown.role() == Layer.Role.SHARE
                    ? String.valueOf(50 * tick)
                    : TextTable.measured(range.least + (range.most - range.least) * tick / 2);
            text(label, left + (width - pen.getFontMetrics().stringWidth(label)) * tick / 2, bar + BAR, width);
        }
    }

    /** Shares have their whole range, so that noise in an even sample does not look like structure. */
    private Range range(int layer) {
        if (map.layers().get(layer).role() == Layer.Role.SHARE) {
            return new Range(0, 100);
        }
        DoubleSummaryStatistics values = IntStream.range(0, map.width() * map.height())
                .filter(cell -> Thumbnail.hasValue(map.status(cell)))
                .mapToDouble(cell -> map.mean(layer, cell))
                .summaryStatistics();
        return values.getCount() == 0
                ? new Range(0, 1)
                : new Range(values.getMin(), Math.max(values.getMax(), Math.nextUp(values.getMin())));
    }

    private void legend(int top) {
        long all = Stream.of(Status.values()).mapToLong(map::pixels).sum();
        int y = top;
        for (Status status : Status.values()) {
            cell(status, colour(0.5), MARGIN, y + 1, 4 * STRIPE);
            text(
                    String.format(
                            Locale.ROOT,
                            "%s: %.1f %% (%,d of %,d pixels)",
                            status.word(),
                            100.0 * map.pixels(status) / Math.max(1, all),
                            map.pixels(status),
                            all),
                    MARGIN + TEXT_ROW,
                    y,
                    image.getWidth());
            y += TEXT_ROW;
        }
        Dimension block = map.block();
        text(
                block.width * block.height == 1
                        ? "Lines run from the top down."
                        : "A dot is the mean of " + block.width + " × " + block.height
                                + " pixels (across × down), and is flagged if half of them are.",
                MARGIN,
                y,
                image.getWidth());
    }

    private void cell(Status status, Color value, int left, int top, int size) {
        Color flag = switch (status) {
            case OK -> value;
            case EXTRAPOLATED -> new Color(0xffb000);
            case FOREIGN -> new Color(0xd0104c);
            case BELT -> new Color(0x7a5230);
            case UNUSABLE -> Color.BLACK;
        };
        boolean striped = status == Status.EXTRAPOLATED && size >= STRIPE;
        for (int y = top; y < top + size; y++) {
            for (int x = left; x < left + size; x++) {
                image.setRGB(x, y, (striped && (x + y) % (2 * STRIPE) >= STRIPE ? value : flag).getRGB());
            }
        }
    }

    private static Color colour(double part) {
        double high = Math.max(0, Math.min(1, part));
        return new Color(
                mix(LOW.getRed(), HIGH.getRed(), high),
                mix(LOW.getGreen(), HIGH.getGreen(), high),
                mix(LOW.getBlue(), HIGH.getBlue(), high));
    }

    private static int mix(int from, int to, double part) {
        return (int) Math.round(from + (to - from) * part);
    }

    private void fill(Color colour, int left, int top, int width, int height) {
        pen.setColor(colour);
        pen.fillRect(left, top, width, height);
    }

    private void text(String words, int left, int top, int width) {
        pen.setColor(Color.BLACK);
        pen.setClip(left, top, width, TEXT_ROW);
        pen.drawString(TextTable.printable(words), left, top + TEXT.getSize() + 1);
        pen.setClip(null);
    }
}
