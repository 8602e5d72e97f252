package io.beltmix.unmixing.methods.learned;

import io.beltmix.unmixing.learning.GridSearch;
import io.beltmix.unmixing.learning.Method;
import io.beltmix.unmixing.learning.Settings;
import io.beltmix.unmixing.learning.TrainingSet;
import io.beltmix.unmixing.prediction.Estimator;
import java.util.Locale;
import java.util.function.Consumer;

/**
 * The kernel maps to the linear model. The paper gives its Gaussian process a length scale for each band; a few dozen
 * samples cannot settle so many, so both maps have one for each principal axis, set by {@link RegressionInputs}.
 */
public enum KernelMap implements Method {
    /** Tuned by marginal likelihood. */
    GP,
    /** Tuned by cross-validation. */
    KRR;

    private static final int MOST_SAMPLES = 800; // Work grows with their cube. Both by judgement.
    private static final int MOST_TUNED_SAMPLES = 400;
    // A simulation cannot tune them, as it has no noise. By judgement.
    private static final double SIMULATED_WIDTH = 2;
    private static final double SIMULATED_SMOOTHING = 1e-3;

    @Override
    public String word() {
        return name().toLowerCase(Locale.ROOT);
    }

    @Override
    public boolean learnsToIgnore() {
        return true;
    }

    @Override
    public Settings tune(TrainingSet all, Settings asked, Consumer<String> progress) {
        TrainingSet set = all.atMost(MOST_TUNED_SAMPLES);
        Settings base = asked.withOrder(0);
        if (set.simulated()) {
            return base.withWidth(SIMULATED_WIDTH).withSmoothing(SIMULATED_SMOOTHING);
        }
        progress.accept("Tuning " + word());
        return this == GP
                ? kernel(RegressionInputs.of(set, base)).likeliest(base)
                : GridSearch.lowest(base, GaussianKernel.AXES, GridSearch.error(this, set, progress), 0);
    }

    @Override
    public Estimator.Part fit(TrainingSet set, Settings settings) {
        RegressionInputs inputs = RegressionInputs.of(set.atMost(MOST_SAMPLES), settings);
        return inputs.mappedToLinear(kernel(inputs).fit(settings));
    }

    private static GaussianKernel kernel(RegressionInputs inputs) {
        double[][] layer = inputs.balanced(inputs.features()[0].length);
        return new GaussianKernel(layer, inputs.through(layer), inputs.set().shares());
    }

    @Override
    public String describe(TrainingSet set, Settings settings) {
        return String.format(Locale.ROOT, "width %.1f; smoothing %.0e", settings.width(), settings.smoothing());
    }
}
