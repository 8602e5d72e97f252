package io.beltmix.benchmarks.accuracy;

import io.beltmix.adapters.format.ReadOptions;
import io.beltmix.adapters.scan.Samples;
import io.beltmix.adapters.sheet.Columns;
import io.beltmix.benchmarks.figures.Figure;
import io.beltmix.unmixing.Calibration;
import io.beltmix.unmixing.Evaluation;
import io.beltmix.unmixing.Model;
import io.beltmix.unmixing.Progress;
import io.beltmix.unmixing.Throughput;
import io.beltmix.unmixing.TrainingOptions;
import io.beltmix.unmixing.algebra.Matrices;
import io.beltmix.unmixing.algebra.Vectors;
import io.beltmix.unmixing.reading.Status;
import io.beltmix.unmixing.spectrum.KnownSample;
import io.beltmix.unmixing.spectrum.KnownSamples;
import io.beltmix.unmixing.statistics.AssayAccuracy;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/** Lab assays of real soil and corn, beside the errors of a tuned kernel model that come with the data. */
public final class LabAssays {
    private static final List<Case> CASES = List.of(
            new Case("soil", "", 0.628, 0.516, 3.43),
            new Case("damp-soil", "", 0.437),
            new Case("corn", "", 0.00507, 0.0364, 0.085, 0.12),
            new Case("damp-soil", "wet", 0.574),
            new Case("damp-soil", "damp", 0.868),
            new Case("corn", "mp5", 0.253, 0.0745, 0.181, 0.405),
            new Case("corn", "mp6", 0.295, 0.0821, 0.136, 0.357));

    /**
     * A set as another instrument or condition has it, or as it was trained; with the reference error of each assay.
     */
    private record Case(String set, String scanned, List<Double> references) {
        Case(String set, String scanned, Double... references) {
            this(set, scanned, List.of(references));
        }

        String name() {
            return scanned.isEmpty() ? set : set + " " + scanned;
        }
    }

    private final Reference data;
    private final Map<String, Model> models = new HashMap<>();
    private final List<Figure> figures = new ArrayList<>();

    private LabAssays(Reference data) {
        this.data = data;
    }

    public static List<Figure> measure(Reference data) {
        LabAssays run = new LabAssays(data);
        run.compare(
                "on the training instrument",
                CASES.stream().filter(one -> one.scanned.isEmpty()).toList(),
                1);
        run.compare(
                "from ten repeats",
                CASES.stream().filter(one -> !one.scanned.isEmpty()).toList(),
                1.05);
        CASES.stream().filter(one -> !one.scanned.isEmpty()).forEach(run::withoutRepeats);
        return run.figures;
    }

    /** Training and reading at the soil set's size, and at ten times its rows, which are simulated from them. */
    public static List<Figure> measureCost(Reference data) {
        KnownSamples soil = training(data, "soil");
        List<Figure> figures = new ArrayList<>();
        for (KnownSamples samples : List.of(soil, tenfold(soil))) {
            String name = "Three assays of " + samples.samples().size() + " soils, ";
            long start = System.nanoTime();
            Calibration calibration = Model.train(samples, TrainingOptions.defaults(), Progress.NONE)
                    .calibration();
            Figure training = Figure.of(name + "training, s", (System.nanoTime() - start) / 1e9);
            figures.add(samples.equals(soil) ? training.atMost(30) : training);
            figures.add(Figure.of(
                    name + "spectra a second",
                    Throughput.of(calibration, Throughput.captures(calibration, 640, 2), Duration.ofSeconds(3))));
        }
        return figures;
    }

    /**
     * Each new row has a tenth of another row's spectrum, an error of its own, and the group of the row that it is
     * from.
     */
    private static KnownSamples tenfold(KnownSamples soil) {
        Random random = new Random(1);
        List<KnownSample> rows = soil.samples();
        return soil.withSamples(IntStream.range(0, 10 * rows.size())
                .mapToObj(i -> {
                    KnownSample row = rows.get(i % rows.size());
                    double[] other = rows.get(random.nextInt(rows.size())).reflectance();
                    double[] spectrum =
                            Matrices.combine(new double[] {0.9, 0.1}, new double[][] {row.reflectance(), other});
                    return new KnownSample(
                            "mix " + i,
                            row.name(),
                            row.shares(),
                            Vectors.scaled(row.assays(), random.nextDouble(0.95, 1.05)),
                            spectrum,
                            List.of());
                })
                .toList());
    }

    private static KnownSamples training(Reference data, String set) {
        return Samples.read(
                data.file("assays/" + set + "/train.csv"),
                ReadOptions.DEFAULTS,
                Columns.forTraining(List.of("all"), null));
    }

    private void compare(String title, List<Case> cases, double target) {
        List<Double> ratios = new ArrayList<>();
        List<AssayAccuracy.Pair> all = new ArrayList<>();
        for (Case one : cases) {
            Model model = model(one.set);
            Calibration calibration = one.scanned.isEmpty()
                    ? model.calibration()
                    : model.calibrate(sheet(one, "repeats", List.of()), Progress.NONE);
            List<AssayAccuracy> results = Evaluation.ofAssays(calibration, sheet(one, "test", model.assays()));
            for (int assay = 0; assay < results.size(); assay++) {
                ratios.add(results.get(assay).rmse() / one.references.get(assay));
                figures.add(Figure.of(
                        one.name() + ", " + results.get(assay).assay() + ", error over the reference's",
                        ratios.get(ratios.size() - 1)));
            }
            List<AssayAccuracy.Pair> pairs = pairs(results);
            figures.add(Figure.of(one.name() + ", readings ok, %", ok(pairs)));
            figures.add(Figure.of(one.name() + ", errors of ok readings within two deviations, %", covered(pairs))
                    .atLeast(88));
            all.addAll(pairs);
        }
        figures.add(Figure.of(
                        "Assays " + title + ", geometric mean of the ratios",
                        StatUtils.geometricMean(Vectors.of(ratios, ratio -> ratio)))
                .atMost(target));
        figures.add(Figure.of("Assays " + title + ", errors of ok readings within two deviations, %", covered(all))
                .atLeast(88)
                .atMost(99));
    }

    /** A reading is misleading if it is ok and further off than two deviations. */
    private void withoutRepeats(Case one) {
        Model model = model(one.set);
        List<AssayAccuracy.Pair> pairs =
                pairs(Evaluation.ofAssays(model.calibration(), sheet(one, "test", model.assays())));
        figures.add(Figure.of(one.name() + " without repeats, readings ok, %", ok(pairs)));
        figures.add(Figure.of(
                        one.name() + " without repeats, ok but off by two deviations, %",
                        ok(pairs) == 0 ? 0 : ok(pairs) * (1 - covered(pairs) / 100))
                .atMost(12));
    }

    private Model model(String set) {
        return models.computeIfAbsent(
                set, unused -> Model.train(training(data, set), TrainingOptions.defaults(), Progress.NONE));
    }

    private KnownSamples sheet(Case one, String kind, List<String> assays) {
        String file = (one.scanned.isEmpty() ? "" : one.scanned + "-") + kind + ".csv";
        return Samples.read(
                data.file("assays/" + one.set + "/" + file), ReadOptions.DEFAULTS, Columns.of(List.of(), assays));
    }

    private static List<AssayAccuracy.Pair> pairs(List<AssayAccuracy> results) {
        return results.stream().flatMap(result -> result.pairs().stream()).toList();
    }

    private static double ok(List<AssayAccuracy.Pair> pairs) {
        return 100.0 * pairs.stream().filter(pair -> pair.status() == Status.OK).count() / pairs.size();
    }

    private static double covered(List<AssayAccuracy.Pair> pairs) {
        return 100 * new AssayAccuracy("all", pairs, Double.NaN, Double.NaN).covered();
    }
}
