package io.beltmix.unmixing.learning.calibration;

import io.beltmix.unmixing.learning.Recipe;
import io.beltmix.unmixing.learning.TrainingSet;
import io.beltmix.unmixing.parameters.Parameters;
import java.util.Arrays;
import java.util.Objects;

/** The model that a calibration comes from. The fingerprint catches mix-ups; it is no defence against forgery. */
public record Origin(String method, String fingerprint) {
    public static Origin of(String method, Recipe recipe, TrainingSet samples) {
        return new Origin(
                method,
                Integer.toHexString(Objects.hash(
                        recipe.describe(samples),
                        Arrays.hashCode(recipe.densities()),
                        Arrays.deepHashCode(samples.shares()),
                        Arrays.deepHashCode(samples.spectra()))));
    }

    public Parameters toParameters() {
        return Parameters.group("origin", Parameters.of("method", method), Parameters.of("fingerprint", fingerprint));
    }

    public static Origin from(Parameters stored) {
        return new Origin(stored.text("method"), stored.text("fingerprint"));
    }
}
