package io.beltmix.benchmarks.accuracy;

import io.beltmix.benchmarks.figures.Figure;
import io.beltmix.unmixing.Model;
import java.util.ArrayList;
import java.util.List;

/** Table I of the Bézier paper: real two-mineral mixtures, from the pure minerals alone. */
public final class Relab {
    static final List<String> PAIRS = List.of("an-br", "br-ol", "ol-an");

    private record Column(String method, double tolerance, double[] published) {}

    private static final List<Column> TABLE = List.of(
            new Column("linear", 0.01, new double[] {19.50, 16.13, 13.65}),
            new Column("hapke", 0.01, new double[] {1.03, 1.21, 2.39}),
            new Column("bezier-paper", 0.01, new double[] {2.89, 1.65, 1.07}),
            new Column("ppnm", 0.01, new double[] {22.61, 13.95, 13.20}),
            new Column("mlm", 0.01, new double[] {19.50, 13.05, 11.21}));

    private Relab() {}

    public static List<Figure> measure(Reference data) {
        List<Figure> figures = new ArrayList<>();
        for (int pair = 0; pair < PAIRS.size(); pair++) {
            String name = PAIRS.get(pair);
            for (Column column : TABLE) {
                Model model = Reference.train(
                        data.sheet("relab/" + name + "-pure.csv"),
                        Reference.method(column.method).withOrder(7).withoutScaleCorrection());
                figures.add(Figure.of("RELAB " + name + ", " + column.method, error(data, name, model))
                        .near(column.published[pair], column.tolerance));
            }
            Model model = Reference.train(data.sheet("relab/" + name + "-pure.csv"), Reference.method("bezier"));
            figures.add(Figure.of("RELAB " + name + ", bezier", error(data, name, model)));
        }
        return figures;
    }

    private static double error(Reference data, String pair, Model model) {
        return Reference.error(List.of(Reference.evaluate(model, data.sheet("relab/" + pair + "-test.csv"))));
    }
}
