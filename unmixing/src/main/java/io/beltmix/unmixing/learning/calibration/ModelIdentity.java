package io.beltmix.unmixing.learning.calibration;

import io.beltmix.unmixing.learning.Recipe;
import io.beltmix.unmixing.learning.TrainingSet;
import io.beltmix.unmixing.parameters.Parameters;
import java.util.Arrays;
import java.util.Objects;

/** The model that a calibration comes from. The fingerprint catches mix-ups; it is no defence against forgery. */
public record ModelIdentity(String method, String fingerprint) {
    public static ModelIdentity of(String method, Recipe recipe, TrainingSet samples) {
        return new ModelIdentity(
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

    public static ModelIdentity from(Parameters stored) {
        return new ModelIdentity(stored.text("method"), stored.text("fingerprint"));
    }
}
