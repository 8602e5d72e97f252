package io.beltmix.unmixing.learning.assay;

import io.beltmix.unmixing.algebra.Matrices;
import io.beltmix.unmixing.algebra.Vectors;
import io.beltmix.unmixing.learning.repeats.Differences;
import io.beltmix.unmixing.spectrum.Bands;
import io.beltmix.unmixing.spectrum.KnownSample;
import io.beltmix.unmixing.spectrum.KnownSamples;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Finite spectra with their assays, one row a scan, as the regressions learn from them.
 *
 * @param values for each row, its assays; NaN where unknown
 * @param groups a number for each row. Rows with the same number never fall on both sides of a split.
 */
record AssaySet(Bands bands, double[][] spectra, double[][] values, int[] groups) {
    static AssaySet of(KnownSamples known) {
        List<KnownSample> rows = known.samples();
        return new AssaySet(
                known.bands(),
                Matrices.of(rows, KnownSample::reflectance),
                Matrices.of(rows, KnownSample::assays),
                groups(rows));
    }

    /** Rows are related by their group and by their name, and so are the relatives of relatives. */
    private static int[] groups(List<KnownSample> rows) {
        int[] parents = IntStream.range(0, rows.size()).toArray();
        Map<String, Integer> firstOfName = new HashMap<>();
        Map<String, Integer> firstOfGroup = new HashMap<>();
        for (int row = 0; row < parents.length; row++) {
            join(parents, row, Differences.key(rows.get(row).name()), firstOfName);
            join(parents, row, Differences.key(rows.get(row).group()), firstOfGroup);
        }
        return IntStream.range(0, parents.length).map(row -> root(parents, row)).toArray();
    }

    private static void join(int[] parents, int row, String key, Map<String, Integer> firsts) {
        if (!key.isEmpty()) {
            int own = root(parents, row);
            int other = root(parents, firsts.computeIfAbsent(key, unused -> row));
            parents[Math.max(own, other)] = Math.min(own, other);
        }
    }

    private static int root(int[] parents, int row) {
        int root = row;
        while (parents[root] != root) {
            root = parents[root];
        }
        return root;
    }

    int size() {
        return spectra.length;
    }

    int assays() {
        return values[0].length;
    }

    /** The rows that have an assay. */
    int[] known(int assay) {
        return IntStream.range(0, size())
                .filter(row -> !Double.isNaN(values[row][assay]))
                .toArray();
    }

    double[] values(int assay, int[] rows) {
        return Vectors.of(rows.length, i -> values[rows[i]][assay]);
    }

    /** The given rows by group, as places among them. */
    List<int[]> grouped(int[] rows) {
        return IntStream.range(0, rows.length)
                .boxed()
                .collect(Collectors.groupingBy(i -> groups[rows[i]], TreeMap::new, Collectors.toList()))
                .values()
                .stream()
                .map(group -> group.stream().mapToInt(Integer::intValue).toArray())
                .toList();
    }

    /** A fold for each row. Each group goes where its assays are scarcest so far, so that no fold takes all of one. */
    int[] folds(int count) {
        List<int[]> all = new ArrayList<>(grouped(IntStream.range(0, size()).toArray()));
        Collections.shuffle(all, new Random(1));
        double[] worth = Vectors.of(assays(), assay -> 1.0 / Math.max(1, known(assay).length));
        double[][] filled = new double[count][assays()];
        int[] folds = new int[size()];
        for (int[] group : all) {
            double[] has = Vectors.of(
                    assays(),
                    assay -> worth[assay]
                            * Arrays.stream(group)
                                    .filter(row -> !Double.isNaN(values[row][assay]))
                                    .count());
            int fold = IntStream.range(0, count)
                    .boxed()
                    .min(Comparator.comparingDouble(other -> Vectors.dot(filled[other], has)))
                    .orElseThrow();
            Vectors.addScaled(filled[fold], 1, has);
            Arrays.stream(group).forEach(row -> folds[row] = fold);
        }
        return folds;
    }

    AssaySet rows(int[] rows) {
        return new AssaySet(
                bands,
                Matrices.pick(spectra, rows),
                Matrices.pick(values, rows),
                Arrays.stream(rows).map(row -> groups[row]).toArray());
    }

    AssaySet withSpectra(double[][] others) {
        return new AssaySet(bands, others, values, groups);
    }
}
