package io.beltmix.unmixing.prediction.kernel;

import java.util.List;
import java.util.stream.IntStream;

/**
 * A few rows of a map, packed for a kernel: the weights of each band lie side by side.
 *
 * @param firstBand the first band with any weight; the kernel reads no band outside the run
 */
record Panel(int firstBand, int endBand, float[] weights) {
    static final int WIDE = 16;
    static final int NARROW = 4;

    static Panel[] all(AffineMap map, int width) {
        return IntStream.iterate(0, row -> row < map.size(), row -> row + width)
                .mapToObj(row -> of(map.rows().subList(row, Math.min(map.size(), row + width)), width))
                .toArray(Panel[]::new);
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
