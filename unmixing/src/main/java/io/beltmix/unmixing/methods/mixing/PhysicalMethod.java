package io.beltmix.unmixing.methods.mixing;

import io.beltmix.unmixing.learning.Method;
import io.beltmix.unmixing.learning.Settings;
import io.beltmix.unmixing.learning.TrainingSet;
import java.util.Optional;
import java.util.function.Consumer;

/** A method that needs the pure materials and nothing else. Brightness is part of its physics, so it stays. */
interface PhysicalMethod extends Method {
    @Override
    default Optional<String> obstacle(TrainingSet set) {
        return Method.withoutPure(set);
    }

    @Override
    default Settings tune(TrainingSet set, Settings asked, Consumer<String> progress) {
        return Settings.of(false, 0);
    }

    @Override
    default boolean crossValidates(Settings settings) {
        return false;
    }

    @Override
    default String describe(TrainingSet set, Settings settings) {
        return "from the pure materials alone; no scale correction";
    }
}
