package io.beltmix.unmixing.prediction.kernel;

import java.util.List;

/**
 * A few rows of a map, packed for a kernel: the weights of each band lie side by side.
 *
 * @param firstBand the first band with any weight; the kernel reads no band outside the run
 */
record Panel(int firstBand, int endBand, float[] weights) {
    /** Rows to a panel: across pixels, across features, and across those of a dense matrix. */
    static final int NARROW = 4;

    static final int WIDE = 16;
    static final int DENSE = 64;

    static Panel[] all(AffineMap map, int width) {
        Panel[] panels = new Panel[(map.size() + width - 1) / width];
        for (int i = 0; i < panels.length; i++) {
            panels[i] = of(map.rows().subList(i * width, Math.min(map.size(), (i + 1) * width)), width);
        }
        return panels;
    }

    private static Panel of(List<AffineMap.Row> rows, int width) {
        List<AffineMap.Row> used =
                rows.stream().filter(row -> row.weights().length > 0).toList();
        int first = used.stream().mapToInt(AffineMap.Row::firstBand).min().orElse(0);
        int end = used.stream().mapToInt(AffineMap.Row::endBand).max().orElse(0);
        float[] weights = new float[(end - first) * width];
        for (int lane = 0; lane < rows.size(); lane++) {
            AffineMap.Row row = rows.get(lane);
            for (int i = 0; i < row.weights().length; i++) {
                weights[(row.firstBand() - first + i) * width + lane] = (float) row.weights()[i];
            }
        }
        return new Panel(first, end, weights);
    }
}
