package io.beltmix.benchmarks.accuracy;

import io.beltmix.adapters.format.ReadOptions;
import io.beltmix.adapters.scan.Samples;
import io.beltmix.unmixing.Evaluation;
import io.beltmix.unmixing.Model;
import io.beltmix.unmixing.Progress;
import io.beltmix.unmixing.TrainingOptions;
import io.beltmix.unmixing.reading.Status;
import io.beltmix.unmixing.spectrum.Bands;
import io.beltmix.unmixing.spectrum.KnownSample;
import io.beltmix.unmixing.spectrum.KnownSamples;
import io.beltmix.unmixing.spectrum.SampleSet;
import io.beltmix.unmixing.statistics.Accuracy;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.interpolation.LinearInterpolator;

/** The folder of public reference data, and what the experiments on it share. */
public record Reference(Path folder) {
    Path file(String name) {
        return folder.resolve("data").resolve(name);
    }

    SampleSet sheet(String name) {
        return Samples.read(file(name), ReadOptions.DEFAULTS);
    }

    static TrainingOptions method(String name) {
        return TrainingOptions.defaults().withMethod(name);
    }

    static Model train(SampleSet samples, TrainingOptions options) {
        return Model.train(samples, options, Progress.NONE);
    }

    static Evaluation evaluate(Model model, SampleSet test) {
        return Evaluation.of(model.calibrate(test.bands()), test);
    }

    /** The AE of all folds together. */
    static double error(List<Evaluation> folds) {
        List<Accuracy.Pair> pairs =
                folds.stream().flatMap(fold -> fold.accuracy().pairs().stream()).toList();
        return new Accuracy(folds.get(0).accuracy().materials(), pairs).ae();
    }

    static double percentGood(List<Evaluation> folds) {
        return 100.0 * folds.stream().mapToLong(fold -> fold.count(Status.OK)).sum() / scans(folds);
    }

    static double percentCovered(List<Evaluation> folds) {
        return 100
                * folds.stream()
                        .mapToDouble(fold -> fold.covered() * fold.readings().size())
                        .sum()
                / scans(folds);
    }

    private static int scans(List<Evaluation> folds) {
        return folds.stream().mapToInt(fold -> fold.readings().size()).sum();
    }

    /** One scan each of some mixtures, drawn at random, with their names and no shares. */
    static KnownSamples repeats(SampleSet scans, int count, long seed) {
        Map<String, KnownSample> byName = new TreeMap<>();
        scans.samples().stream()
                .filter(scan -> Arrays.stream(scan.shares()).allMatch(share -> share < 1))
                .forEach(scan -> byName.putIfAbsent(
                        scan.name(),
                        new KnownSample(scan.name(), "", new double[0], new double[0], scan.reflectance(), List.of())));
        List<KnownSample> drawn = new ArrayList<>(byName.values());
        Collections.shuffle(drawn, new Random(seed));
        return new KnownSamples(List.of(), List.of(), scans.bands(), drawn.subList(0, count));
    }

    static double[] resample(Bands from, double[] spectrum, Bands to) {
        UnivariateFunction curve = new LinearInterpolator().interpolate(from.wavelengthsNm(), spectrum);
        return Arrays.stream(to.wavelengthsNm()).map(curve::value).toArray();
    }
}
