package io.beltmix.unmixing.learning.assay;

import io.beltmix.unmixing.algebra.Matrices;
import io.beltmix.unmixing.algebra.Vectors;
import io.beltmix.unmixing.learning.TrainingSet;
import io.beltmix.unmixing.learning.repeats.Differences;
import io.beltmix.unmixing.learning.repeats.Disturbance;
import io.beltmix.unmixing.parameters.Parameters;
import io.beltmix.unmixing.spectrum.Bands;
import io.beltmix.unmixing.spectrum.KnownSample;
import io.beltmix.unmixing.spectrum.KnownSamples;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The differences that a model's assays are to ignore, real and simulated alike.
 *
 * @param origins for each, the row of its training sample. Simulated ones count on beyond the last row, and then take
 *     the rows in turn.
 */
public record Ignored(Differences differences, int[] origins) {
    private static final int MOST_CHANGES = 500; // A cap on work, by judgement.

    static Ignored of(KnownSamples training, List<KnownSamples> repeats, boolean robust) {
        List<KnownSample> rows = training.samples();
        Map<String, Integer> firstRows = new HashMap<>();
        IntStream.range(0, rows.size())
                .forEach(row ->
                        firstRows.putIfAbsent(Differences.key(rows.get(row).name()), row));
        double[][] real = repeats.stream()
                .flatMap(sheet ->
                        Arrays.stream(Differences.between(training, sheet).absorbance()))
                .toArray(double[][]::new);
        double[][] simulated = robust
                ? Disturbance.simulate(training.bands(), Matrices.of(rows, KnownSample::reflectance))
                        .absorbance()
                : new double[0][];
        IntStream ofReal = repeats.stream()
                .flatMap(sheet -> sheet.samples().stream())
                .mapToInt(repeat -> firstRows.getOrDefault(Differences.key(repeat.name()), -1))
                .filter(row -> row >= 0);
        return new Ignored(
                new Differences(training.bands(), Matrices.stack(real, simulated)),
                IntStream.concat(ofReal, IntStream.range(rows.size(), rows.size() + simulated.length))
                        .toArray());
    }

    /** As changes to the training samples, which may have been resampled since. */
    List<Change> changes(KnownSamples training) {
        double[][] absorbance = differences.on(training.bands()).absorbance();
        List<KnownSample> rows = training.samples();
        return Arrays.stream(TrainingSet.thinned(origins.length, MOST_CHANGES))
                .mapToObj(i ->
                        new Change(rows.get(origins[i] % rows.size()).reflectance(), absorbance[i], origins[i], false))
                .toList();
    }

    Parameters toParameters() {
        return Parameters.group(
                "ignored",
                Parameters.of("wavelengthsNm", differences.bands().wavelengthsNm()),
                Parameters.of("absorbance", differences.absorbance()),
                Parameters.of("origins", Vectors.of(origins.length, i -> origins[i])));
    }

    static Ignored from(Parameters stored) {
        return new Ignored(
                new Differences(Bands.ofNm(stored.vector("wavelengthsNm")), stored.matrix("absorbance")),
                Vectors.toIndexes(stored.vector("origins")));
    }
}
