package io.beltmix.unmixing.prediction.kernel;

import io.beltmix.unmixing.algebra.Vectors;
import io.beltmix.unmixing.parameters.Parameters;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Takes a spectrum to a few features: a matrix, and an offset that is added once the scale is corrected.
 *
 * <p>A row keeps only its run of weights from the first to the last that is not zero, so a map that picks or
 * averages bands is small and quick.
 */
public record AffineMap(List<Row> rows) {
    /** One feature. */
    public record Row(int firstBand, double[] weights, double offset) {
        public static Row of(double[] weights, double offset) {
            int first = 0;
            int end = weights.length;
            while (end > 0 && weights[end - 1] == 0) {
                end--;
            }
            while (first < end && weights[first] == 0) {
                first++;
            }
            return new Row(first, Arrays.copyOfRange(weights, first, end), offset);
        }

        int endBand() {
            return firstBand + weights.length;
        }

        double apply(double[] spectrum) {
            double sum = 0;
            for (int i = 0; i < weights.length; i++) {
                sum += weights[i] * spectrum[firstBand + i];
            }
            return sum;
        }

        Row onBands(int[] places) {
            if (weights.length == 0) {
                return this;
            }
            double[] spaced = new double[places[endBand() - 1] - places[firstBand] + 1];
            for (int i = 0; i < weights.length; i++) {
                spaced[places[firstBand + i] - places[firstBand]] = weights[i];
            }
            return new Row(places[firstBand], spaced, offset);
        }
    }

    public AffineMap {
        rows = List.copyOf(rows);
    }

    public static AffineMap of(double[][] matrix) {
        return of(matrix, new double[matrix.length]);
    }

    public static AffineMap of(double[][] matrix, double[] offset) {
        return new AffineMap(IntStream.range(0, matrix.length)
                .mapToObj(row -> Row.of(matrix[row], offset[row]))
                .toList());
    }

    public static AffineMap identity(int bands) {
        return new AffineMap(IntStream.range(0, bands)
                .mapToObj(band -> new Row(band, new double[] {1}, 0))
                .toList());
    }

    /** One map with the features of all, in order. */
    public static AffineMap stack(List<AffineMap> maps) {
        return new AffineMap(maps.stream().flatMap(map -> map.rows.stream()).toList());
    }

    public int size() {
        return rows.size();
    }

    /** The product with the matrix alone, in double precision. */
    public double[] apply(double[] spectrum) {
        return Vectors.of(size(), row -> rows.get(row).apply(spectrum));
    }

    /** The same product for several spectra, rounded to single precision as the kernels give it. */
    public LaneBlock applyNarrow(double[][] spectra) {
        LaneBlock features = LaneBlock.of(size(), spectra.length);
        for (int lane = 0; lane < spectra.length; lane++) {
            for (int row = 0; row < size(); row++) {
                features.set(row, lane, (float) rows.get(row).apply(spectra[lane]));
            }
        }
        return features;
    }

    public double[] offsets() {
        return Vectors.of(size(), row -> rows.get(row).offset);
    }

    /** The same map for longer spectra, in which band {@code i} of this map lies at {@code places[i]}. */
    public AffineMap onBands(int[] places) {
        return new AffineMap(rows.stream().map(row -> row.onBands(places)).toList());
    }

    public Parameters toParameters() {
        return Parameters.group(
                "map",
                Parameters.of("firstBands", Vectors.of(size(), row -> rows.get(row).firstBand)),
                Parameters.of("lengths", Vectors.of(size(), row -> rows.get(row).weights.length)),
                Parameters.of(
                        "weights",
                        rows.stream()
                                .flatMapToDouble(row -> Arrays.stream(row.weights))
                                .toArray()),
                Parameters.of("offsets", offsets()));
    }

    public static AffineMap from(Parameters stored) {
        double[] firstBands = stored.vector("firstBands");
        double[] lengths = stored.vector("lengths");
        double[] weights = stored.vector("weights");
        double[] offsets = stored.vector("offsets");
        List<Row> rows = new ArrayList<>();
        int start = 0;
        for (int row = 0; row < firstBands.length; row++) {
            int end = Math.min(weights.length, start + (int) lengths[row]);
            rows.add(new Row((int) firstBands[row], Arrays.copyOfRange(weights, start, end), offsets[row]));
            start = end;
        }
        return new AffineMap(rows);
    }
}
