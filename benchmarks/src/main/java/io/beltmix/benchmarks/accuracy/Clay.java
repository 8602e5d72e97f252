package io.beltmix.benchmarks.accuracy;

import io.beltmix.benchmarks.figures.Figure;
import io.beltmix.unmixing.Calibration;
import io.beltmix.unmixing.Evaluation;
import io.beltmix.unmixing.Model;
import io.beltmix.unmixing.Progress;
import io.beltmix.unmixing.TrainingOptions;
import io.beltmix.unmixing.Unmixer;
import io.beltmix.unmixing.methods.mixing.Hapke;
import io.beltmix.unmixing.reading.Status;
import io.beltmix.unmixing.spectrum.Bands;
import io.beltmix.unmixing.spectrum.KnownSamples;
import io.beltmix.unmixing.spectrum.Sample;
import io.beltmix.unmixing.spectrum.SampleSet;
import io.beltmix.unmixing.spectrum.Spectra;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Real clay mixtures in five folds: errors, deviations, foreign material, and a simulated second sensor. */
public final class Clay {
    private static final int FOLDS = 5;

    private final Reference data;
    private final List<SampleSet> training;
    private final List<SampleSet> tests;
    private final List<Figure> figures = new ArrayList<>();

    private Clay(Reference data) {
        this.data = data;
        training = eachFold(fold -> data.sheet("clay/train-" + (fold + 1) + ".csv"));
        tests = eachFold(fold -> data.sheet("clay/test-" + (fold + 1) + ".csv"));
    }

    /** The default method and those with targets. */
    public static List<Figure> measure(Reference data) {
        Clay clay = new Clay(data);
        List<Model> models = clay.train(inRange("bezier"));
        List<Evaluation> folds = clay.evaluate(models);
        double error = Reference.error(folds);
        clay.figures.add(Figure.of("Clay, bezier", error).atMost(1.8));
        clay.figures.add(
                clay.error("bezier, all bands", Reference.method("bezier")).atMost(error + 0.2));
        clay.figures.add(clay.error("auto", inRange("auto")).atMost(1.5));
        clay.addTrust("Clay", folds);
        clay.addForeign(models);
        clay.addSecondSensor("bezier", models, 2.1);
        clay.addRepeats(models);
        clay.addSecondSensor("bezier-paper", clay.train(inRange("bezier-paper")), 3.0);
        return clay.figures;
    }

    public static List<Figure> measureOtherMethods(Reference data) {
        Clay clay = new Clay(data);
        for (String method : List.of(
                "krr",
                "gp",
                "nn",
                "pls",
                "bezier-paper",
                "bezier-sphere",
                "hapke",
                "mlm-albedo",
                "mlm",
                "ppnm",
                "gbm",
                "fan",
                "linear")) {
            List<Model> models = clay.train(inRange(method));
            clay.figures.add(Figure.of("Clay, " + method, Reference.error(clay.evaluate(models))));
            clay.figures.add(Figure.of("Second sensor, " + method, Reference.error(clay.secondSensor(models))));
        }
        return clay.figures;
    }

    private static TrainingOptions inRange(String method) {
        return Reference.method(method).withRangeNm(400, 2400);
    }

    private static <T> List<T> eachFold(IntFunction<T> result) {
        return IntStream.range(0, FOLDS).mapToObj(result).toList();
    }

    private List<Model> train(TrainingOptions options) {
        return eachFold(fold -> Reference.train(training.get(fold), options));
    }

    private List<Evaluation> evaluate(List<Model> models) {
        return eachFold(fold -> Reference.evaluate(models.get(fold), tests.get(fold)));
    }

    private Figure error(String name, TrainingOptions options) {
        return Figure.of("Clay, " + name, Reference.error(evaluate(train(options))));
    }

    private void addTrust(String name, List<Evaluation> folds) {

        figures.add(Figure.of(name + ", errors within two deviations, %", Reference.percentCovered(folds))
                .atLeast(90)
                .atMost(99));
        figures.add(Figure.of(name + ", good scans flagged, %", 100 - Reference.percentGood(folds))
                .atMost(5));
    }

    private void addForeign(List<Model> models) {
        List<SampleSet> relab = Relab.PAIRS.stream()
                .map(pair -> data.sheet("relab/" + pair + "-test.csv"))
                .toList();
        double flagged = IntStream.range(0, FOLDS)
                .mapToDouble(fold -> flagged(
                        models.get(fold).calibrate(relab.get(0).bands()),
                        relab.stream()
                                .flatMap(set -> set.samples().stream())
                                .map(Sample::reflectance)
                                .toList()))
                .average()
                .orElseThrow();
        figures.add(
                Figure.of("RELAB spectra flagged by the clay model, %", flagged).atLeast(100));

        for (SampleSet set : relab) {
            Sample pure = set.samples().stream()
                    .filter(sample -> sample.shares()[0] == 1)
                    .findFirst()
                    .orElseThrow();
            Bands bands = tests.get(0).bands();
            double[] mineral = Reference.resample(set.bands(), pure.reflectance(), bands);
            double found = IntStream.range(0, FOLDS)
                    .mapToDouble(fold -> flagged(
                            models.get(fold).calibrate(bands),
                            tests.get(fold).samples().stream()
                                    .map(clay -> Hapke.mix(
                                            new double[] {0.8, 0.2}, new double[][] {clay.reflectance(), mineral}))
                                    .toList()))
                    .average()
                    .orElseThrow();
            figures.add(Figure.of("Clay with 20% " + set.materials().get(0) + " flagged, %", found)
                    .atLeast(90));
        }
    }

    static double flagged(Calibration calibration, List<double[]> spectra) {
        Unmixer unmixer = calibration.newUnmixer();
        return 100.0
                * spectra.stream()
                        .filter(spectrum -> unmixer.unmix(Spectra.of(spectrum)).status(0) != Status.OK)
                        .count()
                / spectra.size();
    }

    private List<Evaluation> secondSensor(List<Model> models) {
        SampleSet standards = data.sheet("clay/second-sensor/standards.csv");
        return eachFold(fold -> Evaluation.of(
                models.get(fold).calibrate(standards), data.sheet("clay/second-sensor/test-" + (fold + 1) + ".csv")));
    }

    /** The second sensor from its scans of ten of each fold's training mixtures, with no pure material. */
    private void addRepeats(List<Model> models) {
        List<SampleSet> scans = eachFold(fold -> data.sheet("clay/second-sensor/test-" + (fold + 1) + ".csv"));
        List<Evaluation> folds = eachFold(fold -> {
            List<Sample> trained = IntStream.range(0, FOLDS)
                    .filter(other -> other != fold)
                    .boxed()
                    .flatMap(other -> scans.get(other).samples().stream())
                    .toList();
            SampleSet test = scans.get(fold);
            KnownSamples repeats = Reference.repeats(new SampleSet(test.materials(), test.bands(), trained), 10, fold);
            return Evaluation.of(models.get(fold).calibrate(repeats, Progress.NONE), test);
        });
        figures.add(Figure.of("Second sensor from ten repeats", Reference.error(folds))
                .atMost(2.1));
        addTrust("Second sensor from ten repeats", folds);
    }

    private void addSecondSensor(String method, List<Model> models, double target) {
        List<Evaluation> folds = secondSensor(models);
        figures.add(
                Figure.of("Second sensor, " + method, Reference.error(folds)).atMost(target));
        if (method.equals("bezier")) {
            addTrust("Second sensor", folds);
        }
    }
}
