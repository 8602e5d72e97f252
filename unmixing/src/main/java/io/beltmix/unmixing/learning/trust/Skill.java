package io.beltmix.unmixing.learning.trust;

import io.beltmix.unmixing.algebra.Matrices;
import io.beltmix.unmixing.algebra.Vectors;
import io.beltmix.unmixing.spectrum.Sample;
import io.beltmix.unmixing.spectrum.SampleSet;
import io.beltmix.unmixing.statistics.Accuracy;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;

/** Whether a model has learnt anything of a column, be it a share or an assay. */
public final class Skill {
    // An error of this part of the spread explains a fifth of the variance, which small sheets reach by chance.
    private static final double USELESS_PART = 0.9;

    private Skill() {}

    static boolean beatsMean(double error, double spread) {
        return error < USELESS_PART * spread;
    }

    /** A warning, unless the error is clearly below the spread of the column's known values. */
    public static Optional<String> warning(String column, double error, double spread) {
        return beatsMean(error, spread)
                ? Optional.empty()
                : Optional.of(String.format(
                        Locale.ROOT,
                        "For %s, the model is no better than the mean of its samples: its error is %.3g, and always "
                                + "answering the mean gives %.3g. Do not act on "
                                + "this column. Check its values, or add samples.",
                        column,
                        error,
                        spread));
    }

    /** A warning for each material of which the mixtures were estimated no better than by the mean of all samples. */
    public static List<String> warnings(Accuracy accuracy, SampleSet samples) {
        double[] mean = Vectors.scaled(Matrices.mean(Matrices.of(samples.samples(), Sample::shares)), 100);
        double[] spreads =
                Matrices.rmsOfColumns(Matrices.of(accuracy.pairs(), pair -> Vectors.minus(pair.known(), mean)));
        // One or two mixtures may lie at the mean by design, and cannot show whether the model does better.
        return IntStream.range(0, mean.length)
                .filter(material -> accuracy.pairs().stream()
                                .map(pair -> pair.known()[material])
                                .distinct()
                                .count()
                        > 2)
                .mapToObj(material -> warning(
                        accuracy.materials().get(material),
                        accuracy.agreement(material).rmsep(),
                        spreads[material]))
                .flatMap(Optional::stream)
                .toList();
    }
}
