package io.beltmix.unmixing;

import io.beltmix.unmixing.algebra.Vectors;
import io.beltmix.unmixing.reading.Reading;
import io.beltmix.unmixing.reading.Status;
import io.beltmix.unmixing.spectrum.BadInputException;
import io.beltmix.unmixing.spectrum.SampleSet;
import io.beltmix.unmixing.spectrum.Spectra;
import io.beltmix.unmixing.statistics.Accuracy;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A calibration tried on known samples.
 *
 * @param samples the samples, with the calibration's materials
 * @param readings one for each sample
 * @param accuracy of all readings that have shares, flagged ones included
 */
public record Evaluation(SampleSet samples, List<Reading> readings, Accuracy accuracy) {
    public static Evaluation of(Calibration calibration, SampleSet known) {
        calibration.requireBands(known.bands());
        SampleSet samples = calibration.basis().align(known);
        Unmixer unmixer = calibration.newUnmixer();
        List<Reading> readings = samples.samples().stream()
                .map(sample -> unmixer.unmix(Spectra.of(sample.reflectance())).reading(0))
                .toList();
        List<Accuracy.Pair> pairs = IntStream.range(0, readings.size())
                .filter(row -> readings.get(row).status().hasShares())
                .mapToObj(row -> new Accuracy.Pair(
                        row,
                        samples.samples().get(row).name(),
                        Vectors.scaled(samples.samples().get(row).shares(), 100),
                        readings.get(row).shares()))
                .toList();
        if (pairs.isEmpty()) {
            throw new BadInputException("No sample has a usable signal, so there is nothing to evaluate.");
        }
        return new Evaluation(samples, readings, new Accuracy(samples.materials(), pairs));
    }

    public long count(Status status) {
        return readings.stream().filter(reading -> reading.status() == status).count();
    }

    /** The part of all errors that lie within two standard deviations. About 0.95 is right. */
    public double covered() {
        return accuracy.pairs().stream()
                .flatMapToInt(pair -> IntStream.range(0, pair.known().length)
                        .map(material -> Math.abs(pair.errors()[material])
                                        <= 2 * readings.get(pair.row()).deviations()[material]
                                ? 1
                                : 0))
                .average()
                .orElseThrow();
    }
}
