package io.beltmix.unmixing.learning.calibration;

import io.beltmix.unmixing.learning.trust.DiagnosticLimits;
import io.beltmix.unmixing.parameters.Parameters;
import io.beltmix.unmixing.prediction.Estimator;
import io.beltmix.unmixing.prediction.Inversion;
import java.util.function.Function;

/**
 * The part of a calibration that decides its readings.
 *
 * @param bias for each material, the fraction that is taken off its share
 */
public record Predictor(Estimator estimator, DiagnosticLimits limits, double[] bias) {
    public Parameters toParameters() {
        return Parameters.group(
                "analyser", estimator.toParameters(), limits.toParameters(), Parameters.of("bias", bias));
    }

    public static Predictor from(Parameters stored, Function<Parameters, Inversion> inversions) {
        return new Predictor(
                Estimator.from(stored.part("estimator"), inversions),
                DiagnosticLimits.from(stored.part("criteria")),
                stored.vector("bias"));
    }
}
