package io.beltmix.benchmarks.accuracy;

import io.beltmix.benchmarks.figures.Figure;
import io.beltmix.unmixing.spectrum.Sample;
import io.beltmix.unmixing.spectrum.SampleSet;
import io.beltmix.unmixing.statistics.Accuracy;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** Table 4 of the supervised-mapping paper: a ray-traced orchard of soil, weed and tree. */
public final class Orchard {
    private static final int DRAWS = 20;
    private static final int TRAINING_PIXELS = 40;

    /** A method may err by {@code allowance} times the published value. */
    private record Column(String method, double allowance, double[] published) {}

    private static final List<Column> LEARNED = List.of(
            new Column("gp", 1.25, new double[] {1.59, 1.18, 2.06}),
            new Column("krr", 1.25, new double[] {2.39, 3.77, 3.95}),
            new Column("nn", 1.25, new double[] {1.86, 1.62, 2.63}),
            new Column("bezier", 1, new double[] {2.39, 3.77, 3.95}));

    /** The table fitted the last three in other ways, so their columns are no target. The docs say how. */
    private static final List<Column> UNTRAINED = List.of(
            new Column("linear", 1, new double[] {11.69, 14.84, 24.36}),
            new Column("fan", 1, new double[] {12.40, 12.72, 19.13}),
            new Column("ppnm", 1, new double[0]),
            new Column("mlm", 1, new double[0]),
            new Column("hapke", 1, new double[0]));

    private Orchard() {}

    public static List<Figure> measure(Reference data) {
        SampleSet pixels = data.sheet("orchard/pixels.csv");
        List<Figure> figures = new ArrayList<>();
        for (Column column : LEARNED) {
            List<Accuracy> draws = IntStream.range(0, DRAWS)
                    .mapToObj(seed -> draw(pixels, column.method, seed))
                    .toList();
            for (int i = 0; i < column.published.length; i++) {
                int material = i;
                double error = draws.stream()
                        .mapToDouble(draw -> draw.agreement(material).rmsep())
                        .average()
                        .orElseThrow();
                figures.add(
                        figure(pixels, column, material, error).atMost(column.allowance * column.published[material]));
            }
        }
        for (Column column : UNTRAINED) {
            Accuracy all = Reference.evaluate(
                            Reference.train(data.sheet("orchard/pure.csv"), Reference.method(column.method)), pixels)
                    .accuracy();
            for (int material = 0; material < pixels.materials().size(); material++) {
                Figure figure =
                        figure(pixels, column, material, all.agreement(material).rmsep());
                figures.add(column.published.length == 0 ? figure : figure.near(column.published[material], 0.02));
            }
        }
        return figures;
    }

    private static Figure figure(SampleSet pixels, Column column, int material, double error) {
        return Figure.of("Orchard " + pixels.materials().get(material) + ", " + column.method, error);
    }

    private static Accuracy draw(SampleSet pixels, String method, long seed) {
        List<Sample> shuffled = new ArrayList<>(pixels.samples());
        Collections.shuffle(shuffled, new Random(seed));
        SampleSet training = new SampleSet(pixels.materials(), pixels.bands(), shuffled.subList(0, TRAINING_PIXELS));
        SampleSet test =
                new SampleSet(pixels.materials(), pixels.bands(), shuffled.subList(TRAINING_PIXELS, shuffled.size()));
        return Reference.evaluate(Reference.train(training, Reference.method(method)), test)
                .accuracy();
    }
}
