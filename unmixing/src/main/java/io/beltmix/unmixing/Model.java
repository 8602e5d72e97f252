package io.beltmix.unmixing;

import io.beltmix.unmixing.algebra.Vectors;
import io.beltmix.unmixing.learning.Recipe;
import io.beltmix.unmixing.learning.TrainingSet;
import io.beltmix.unmixing.learning.transfer.BandOverlap;
import io.beltmix.unmixing.methods.MethodCatalogue;
import io.beltmix.unmixing.methods.mixing.HapkeSimulation;
import io.beltmix.unmixing.parameters.Parameters;
import io.beltmix.unmixing.spectrum.Bands;
import io.beltmix.unmixing.spectrum.Sample;
import io.beltmix.unmixing.spectrum.SampleSet;
import io.beltmix.unmixing.statistics.Accuracy;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A trained method with its training samples, which it keeps so that it can be fitted to any sensor. It is immutable.
 */
public final class Model {
    private final List<String> names;
    private final TrainingSet measured;
    private final Recipe recipe;
    private final String description;
    private final Validation validation;
    private final Calibration own;

    /** The estimates of some of the samples. */
    record Validation(int[] samples, double[][] estimates) {}

    Model(
            List<String> names,
            TrainingSet measured,
            Recipe recipe,
            String description,
            Validation validation,
            Calibration own) {
        this.names = names;
        this.measured = measured;
        this.recipe = recipe;
        this.description = description;
        this.validation = validation;
        this.own = own;
    }

    public static Model train(SampleSet samples, TrainingOptions options, Progress progress) {
        return new Trainer(samples, options).train(progress::report);
    }

    public String method() {
        return own.method();
    }

    /** The method and the settings that training chose, in a few words. */
    public String description() {
        return description;
    }

    public List<String> materials() {
        return own.materials();
    }

    /** The bands that it was trained on. */
    public Bands bands() {
        return own.bands();
    }

    /** The training samples, on {@link #bands}. */
    public SampleSet samples() {
        return new SampleSet(
                materials(),
                bands(),
                IntStream.range(0, names.size())
                        .mapToObj(row -> new Sample(
                                names.get(row), measured.shares()[row].clone(), measured.spectra()[row].clone()))
                        .toList());
    }

    /** How the mixtures among the samples were estimated. There is none if the samples are all pure. */
    public Optional<Accuracy> accuracy() {
        List<Accuracy.Pair> pairs = IntStream.range(0, validation.samples.length)
                .mapToObj(i -> new Accuracy.Pair(
                        validation.samples[i],
                        names.get(validation.samples[i]),
                        Vectors.scaled(measured.shares()[validation.samples[i]], 100),
                        Vectors.scaled(validation.estimates[i], 100)))
                .sorted(Comparator.comparingInt(Accuracy.Pair::row))
                .toList();
        return pairs.isEmpty() ? Optional.empty() : Optional.of(new Accuracy(materials(), pairs));
    }

    /**
     * Whether {@link #accuracy} is from held-out samples. It is not where a method takes its mixtures as they are, or
     * uses none.
     */
    public boolean isCrossValidated() {
        return recipe.crossValidates();
    }

    /** The calibration for the training sensor, on {@link #bands}. */
    public Calibration calibration() {
        return own;
    }

    /** The calibration for a sensor that has scanned no standards: the model resampled to its bands. */
    public Calibration calibrate(Bands sensor) {
        return BandOverlap.exact(bands(), sensor)
                .map(places -> own.onSensor(sensor, places))
                .orElseGet(() -> calibrator(Progress.NONE).resampled(sensor, own));
    }

    /** The calibration for a sensor, from its scans of some standards: pure materials, mixtures, or both. */
    public Calibration calibrate(SampleSet standards) {
        return calibrate(standards, Progress.NONE);
    }

    public Calibration calibrate(SampleSet standards, Progress progress) {
        return calibrator(progress).transferred(standards, own);
    }

    /** Whether the calibration was made from this model, or from one trained in the same way on the same samples. */
    public boolean isSourceOf(Calibration calibration) {
        return own.identity().equals(calibration.identity()) && materials().equals(calibration.materials());
    }

    /** The spectrum of a composition, on {@link #bands}. */
    public double[] reconstruct(double[] fractions) {
        return recipe.mixer(trainingSet()).apply(own.basis().checked(fractions));
    }

    private Calibrator calibrator(Progress progress) {
        return new Calibrator(own.identity(), own.basis(), recipe, trainingSet(), progress::report);
    }

    /** A new set each time, as a set serves one thread. */
    private TrainingSet trainingSet() {
        return HapkeSimulation.fill(measured.withSpectra(measured.bands(), measured.spectra()), recipe.densities());
    }

    public Parameters toParameters() {
        return Parameters.group(
                "model",
                Parameters.of("names", names),
                Parameters.of("shares", measured.shares()),
                Parameters.of("spectra", measured.spectra()),
                recipe.toParameters(),
                Parameters.of("description", description),
                Parameters.of("validated", Vectors.of(validation.samples.length, i -> validation.samples[i])),
                Parameters.of("estimates", validation.estimates),
                own.toParameters());
    }

    public static Model from(Parameters stored) {
        return Parameters.undamaged(() -> {
            Calibration own = Calibration.from(stored.part("calibration"));

            return new Model(
                    stored.texts("names"),
                    new TrainingSet(own.bands(), stored.matrix("shares"), stored.matrix("spectra"), false),
                    Recipe.from(stored.part("recipe"), MethodCatalogue::named),
                    stored.text("description"),
                    new Validation(Vectors.toIndexes(stored.vector("validated")), stored.matrix("estimates")),
                    own);
        });
    }
}
