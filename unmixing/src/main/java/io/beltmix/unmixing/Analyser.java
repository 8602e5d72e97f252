package io.beltmix.unmixing;

import io.beltmix.unmixing.estimator.Estimator;
import io.beltmix.unmixing.parameters.Parameters;
import io.beltmix.unmixing.trust.Criteria;

/**
 * The part of a calibration that decides its readings.
 *
 * @param bias for each material, the fraction that is taken off its share
 */
record Analyser(Estimator estimator, Criteria criteria, double[] bias) {
    Parameters toParameters() {
        return Parameters.group(
                "analyser", estimator.toParameters(), criteria.toParameters(), Parameters.of("bias", bias));
    }

    static Analyser from(Parameters stored) {
        return new Analyser(
                Estimator.from(stored.part("estimator"), Methods::inversion),
                Criteria.from(stored.part("criteria")),
                stored.vector("bias"));
    }
}
