package io.beltmix.unmixing.learning;

import io.beltmix.unmixing.prediction.Estimator;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;

/** A way to unmix. It holds no state: it tunes its settings on samples, and fits an estimator with them. */
public interface Method {
    /** Its name, as users type it and as models store it. */
    String word();

    /** The obstacle for a method that needs every material pure. */
    static Optional<String> withoutPure(TrainingSet set) {
        return set.hasAllPure() ? Optional.empty() : Optional.of("needs a pure sample of every material");
    }

    /** Why the method cannot be trained on these samples, as a clause that follows its name. */
    default Optional<String> obstacle(TrainingSet set) {
        return Optional.empty();
    }

    /**
     * Chooses the settings.
     *
     * @param asked what the user asked for; an order of 0 leaves the choice to the method
     */
    Settings tune(TrainingSet set, Settings asked, Consumer<String> progress);

    Estimator.Part fit(TrainingSet set, Settings settings);

    /** The settings in a few words. */
    String describe(TrainingSet set, Settings settings);

    /** Whether it can be fitted without some of the mixtures, and needs to be for an honest error. */
    default boolean crossValidates(Settings settings) {
        return true;
    }

    /** Whether it learns to ignore what differs between samples of one composition. */
    default boolean learnsToIgnore() {
        return false;
    }

    /** The settings for samples to which another sensor's noise has been added. */
    default Settings withSensorNoise(TrainingSet set, Settings settings) {
        return settings;
    }

    /** Fits the method to another sensor in its own way, if it has one. Otherwise it is fitted to the moved samples. */
    default Optional<Estimator.Part> transfer(TrainingSet resampled, TrainingSet moved, Settings settings) {
        return Optional.empty();
    }

    /** Takes shares to a spectrum. A method with no view of its own uses a surface through the samples. */
    default UnaryOperator<double[]> mixer(TrainingSet set, Settings settings) {
        return ForwardModel.of(set)::at;
    }

    /** Another way across to a sensor, which errs differently, so that the mean of the two may beat either. */
    default Optional<Estimator.Part> alternativeTransfer(TrainingSet resampled, TrainingSet moved, Settings settings) {
        return Optional.empty();
    }
}
