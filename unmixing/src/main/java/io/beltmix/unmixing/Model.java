package io.beltmix.unmixing;

import io.beltmix.unmixing.parameters.Parameters;
import io.beltmix.unmixing.spectrum.Bands;
import io.beltmix.unmixing.spectrum.KnownSamples;
import io.beltmix.unmixing.spectrum.SampleSet;
import io.beltmix.unmixing.statistics.Accuracy;
import java.util.List;
import java.util.Optional;

/**
 * A trained method with its training samples, which it keeps so that it can be fitted to any sensor. It is immutable.
 */
public final class Model {
    private final ShareModel shares;

    private Model(ShareModel shares) {
        this.shares = shares;
    }

    public static Model train(SampleSet samples, TrainingOptions options, Progress progress) {
        return train(KnownSamples.of(samples), options, progress);
    }

    public static Model train(KnownSamples samples, TrainingOptions options, Progress progress) {
        return new Model(ShareModel.train(samples, options, progress));
    }

    public String method() {
        return shares.method();
    }

    /** The method and the settings that training chose, in a few words. */
    public String description() {
        return shares.description();
    }

    public List<String> materials() {
        return shares.materials();
    }

    /** The bands that it was trained on. */
    public Bands bands() {
        return shares.bands();
    }

    /** The training samples, on {@link #bands}. */
    public SampleSet samples() {
        return shares.samples();
    }

    /** How the mixtures among the samples were estimated. There is none if the samples are all pure. */
    public Optional<Accuracy> accuracy() {
        return shares.accuracy();
    }

    /**
     * Whether {@link #accuracy} is from held-out samples. It is not where a method takes its mixtures as they are, or
     * uses none.
     */
    public boolean isCrossValidated() {
        return shares.isCrossValidated();
    }

    /** The calibration for the training sensor, on {@link #bands}. */
    public Calibration calibration() {
        return shares.calibration();
    }

    /** The calibration for a sensor that has scanned no standards: the model resampled to its bands. */
    public Calibration calibrate(Bands sensor) {
        return shares.calibrate(sensor);
    }

    /** The calibration for a sensor, from its scans of some standards: pure materials, mixtures, or both. */
    public Calibration calibrate(SampleSet standards) {
        return calibrate(standards, Progress.NONE);
    }

    public Calibration calibrate(SampleSet standards, Progress progress) {
        return calibrate(KnownSamples.of(standards), progress);
    }

    public Calibration calibrate(KnownSamples standards, Progress progress) {
        return shares.calibrate(standards, progress);
    }

    /** Whether the calibration was made from this model, or from one trained in the same way on the same samples. */
    public boolean isSourceOf(Calibration calibration) {
        return shares.isSourceOf(calibration);
    }

    /** The spectrum of a composition, on {@link #bands}. */
    public double[] reconstruct(double[] fractions) {
        return shares.reconstruct(fractions);
    }

    public Parameters toParameters() {
        return shares.toParameters();
    }

    public static Model from(Parameters stored) {
        return new Model(ShareModel.from(stored));
    }
}
