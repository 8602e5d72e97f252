package io.beltmix.unmixing.learning.calibration;

import io.beltmix.unmixing.algebra.Matrices;
import io.beltmix.unmixing.algebra.Vectors;
import io.beltmix.unmixing.learning.TrainingSet;
import io.beltmix.unmixing.parameters.Parameters;
import io.beltmix.unmixing.reading.Readings;
import io.beltmix.unmixing.spectrum.BadInputException;
import io.beltmix.unmixing.spectrum.Spectra;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * What to expect of one spectrum under a calibration, in points for each material.
 *
 * @param errors the root mean square of the standard deviation, over the training compositions
 * @param detectionLimits 3.3 times that, over the third of them that hold least of the material
 */
public record FiguresOfMerit(double[] errors, double[] detectionLimits) {
    private static final double DEVIATIONS_TO_DETECT = 3.3; // 2 x 1.645: 5% of each false verdict.
    private static final double LOWEST_PART = 1 / 3.0; // These stand in for blanks. By judgement.
    private static final int MOST_SAMPLES = 300; // A cap on work, by judgement.

    public static FiguresOfMerit of(Function<Spectra, Readings> unmixer, TrainingSet plausible) {
        TrainingSet set = plausible.rows(TrainingSet.thinned(plausible.size(), MOST_SAMPLES));
        Readings readings = unmixer.apply(Spectra.of(set.spectra()));
        int[] read = set.where(sample -> readings.status(sample).hasShares());
        if (read.length == 0) {
            throw new BadInputException("The spectra are too noisy to be used: none of them has a usable signal.");
        }
        double[][] deviations =
                Matrices.of(read.length, i -> readings.reading(read[i]).deviations());
        double[] limits = Vectors.of(set.materials(), material -> {
            double[] shares = Vectors.pick(Matrices.column(set.shares(), material), read);
            double low = Vectors.quantile(shares, LOWEST_PART);
            int[] lowest = IntStream.range(0, read.length)
                    .filter(i -> shares[i] <= low)
                    .toArray();
            double deviation = Matrices.rmsOfColumns(Matrices.pick(deviations, lowest))[material];
            return Math.min(100, DEVIATIONS_TO_DETECT * deviation);
        });
        return new FiguresOfMerit(Matrices.rmsOfColumns(deviations), limits);
    }

    public Parameters toParameters() {
        return Parameters.group(
                "outlook", Parameters.of("errors", errors), Parameters.of("detectionLimits", detectionLimits));
    }

    public static FiguresOfMerit from(Parameters stored) {
        return new FiguresOfMerit(stored.vector("errors"), stored.vector("detectionLimits"));
    }
}
