package io.beltmix.console.map;

import io.beltmix.adapters.envi.Grid;
import io.beltmix.unmixing.reading.Readings;
import io.beltmix.unmixing.reading.Status;
import java.awt.Dimension;
import java.util.List;
import java.util.stream.IntStream;

/** A map that is small enough to look at. Each of its cells stands for a block of the cube's pixels. */
final class Thumbnail {
    private static final int STATUSES = Status.values().length;

    private final List<Layer> layers;
    private final int across;
    private final int down;
    private final int width;
    private final int height;
    private final float[][] means;
    private final int[][] counts;
    private long line;

    Thumbnail(Grid grid, List<Layer> layers, int side) {
        this.layers = layers;
        across = blocks(grid.samples(), side);
        down = blocks(grid.lines(), side);
        width = blocks(grid.samples(), across);
        height = blocks(grid.lines(), down);
        means = new float[layers.size()][width * height];
        counts = new int[STATUSES][width * height];
    }

    void add(Readings readings) {
        int row = (int) (line++ / down) * width;
        for (int pixel = 0; pixel < readings.pixels(); pixel++) {
            int cell = row + pixel / across;
            Status status = readings.status(pixel);
            counts[status.code()][cell]++;
            if (hasValue(status)) {
                int known = counts[Status.OK.code()][cell] + counts[Status.EXTRAPOLATED.code()][cell];
                for (int layer = 0; layer < means.length; layer++) {
                    means[layer][cell] += (layers.get(layer).value().at(readings, pixel) - means[layer][cell]) / known;
                }
            }
        }
    }

    static boolean hasValue(Status status) {
        return status == Status.OK || status == Status.EXTRAPOLATED;
    }

    List<Layer> layers() {
        return layers;
    }

    int width() {
        return width;
    }

    int height() {
        return height;
    }

    /** How many pixels of a line, and how many lines, make one cell. */
    Dimension block() {
        return new Dimension(across, down);
    }

    float mean(int layer, int cell) {
        return means[layer][cell];
    }

    /** A cell is ok if most of its pixels are, and otherwise has the commonest of their flags. */
    Status status(int cell) {
        Status commonest = Status.EXTRAPOLATED;
        int flagged = 0;
        for (int code = Status.EXTRAPOLATED.code(); code < STATUSES; code++) {
            flagged += counts[code][cell];
            commonest = counts[code][cell] >= counts[commonest.code()][cell] ? Status.ofCode(code) : commonest;
        }
        return counts[Status.OK.code()][cell] > flagged ? Status.OK : commonest;
    }

    long pixels(Status status) {
        return IntStream.of(counts[status.code()]).asLongStream().sum();
    }

    private static int blocks(long count, int size) {
        return (int) Math.max(1, (count + size - 1) / size);
    }
}
