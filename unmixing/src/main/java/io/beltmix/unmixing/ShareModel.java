package io.beltmix.unmixing;

import io.beltmix.unmixing.algebra.Vectors;
import io.beltmix.unmixing.learning.Namesakes;
import io.beltmix.unmixing.learning.Recipe;
import io.beltmix.unmixing.learning.TrainingSet;
import io.beltmix.unmixing.learning.Variation;
import io.beltmix.unmixing.learning.transfer.BandOverlap;
import io.beltmix.unmixing.methods.MethodCatalogue;
import io.beltmix.unmixing.methods.mixing.HapkeSimulation;
import io.beltmix.unmixing.parameters.Parameters;
import io.beltmix.unmixing.spectrum.BadInputException;
import io.beltmix.unmixing.spectrum.Bands;
import io.beltmix.unmixing.spectrum.KnownSample;
import io.beltmix.unmixing.spectrum.KnownSamples;
import io.beltmix.unmixing.spectrum.Sample;
import io.beltmix.unmixing.spectrum.SampleSet;
import io.beltmix.unmixing.statistics.Accuracy;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** The part of a model that gives shares: a tuned method with the samples from which it is fitted to any sensor. */
final class ShareModel {
    private final List<String> names;
    private final TrainingSet measured;
    private final Variation variation;
    private final Recipe recipe;
    private final String description;
    private final Validation validation;
    private final Calibration own;

    /** The estimates of some of the samples. */
    record Validation(int[] samples, double[][] estimates) {}

    ShareModel(
            List<String> names,
            TrainingSet measured,
            Variation variation,
            Recipe recipe,
            String description,
            Validation validation,
            Calibration own) {
        this.names = names;
        this.measured = measured;
        this.variation = variation;
        this.recipe = recipe;
        this.description = description;
        this.validation = validation;
        this.own = own;
    }

    static ShareModel train(KnownSamples samples, TrainingOptions options, Progress progress) {
        return new Trainer(samples, options).train(progress::report);
    }

    String method() {
        return own.method();
    }

    /** The method and the settings that training chose, in a few words. */
    String description() {
        return description;
    }

    List<String> materials() {
        return own.materials();
    }

    /** The bands that it was trained on. */
    Bands bands() {
        return own.bands();
    }

    /** The training samples, on {@link #bands}. */
    SampleSet samples() {
        return new SampleSet(
                materials(),
                bands(),
                IntStream.range(0, names.size())
                        .mapToObj(row -> new Sample(
                                names.get(row), measured.shares()[row].clone(), measured.spectra()[row].clone()))
                        .toList());
    }

    /** How the mixtures among the samples were estimated. There is none if the samples are all pure. */
    Optional<Accuracy> accuracy() {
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
    boolean isCrossValidated() {
        return recipe.crossValidates();
    }

    /** The calibration for the training sensor, on {@link #bands}. */
    Calibration calibration() {
        return own;
    }

    /** The calibration for a sensor that has scanned no standards: the model resampled to its bands. */
    Calibration calibrate(Bands sensor) {
        return BandOverlap.exact(bands(), sensor)
                .map(places -> own.onSensor(sensor, places))
                .orElseGet(() -> calibrator(Progress.NONE).resampled(sensor, own, List.of()));
    }

    /**
     * The calibration for a sensor, from its scans of some standards: pure materials, mixtures, or both. A row with no
     * shares takes those of the training sample of its name.
     */
    Calibration calibrate(KnownSamples standards, Progress progress) {
        Namesakes namesakes = new Namesakes(names, measured);
        List<Sample> usable = new ArrayList<>();
        standards
                .withShares()
                .ifPresent(known -> usable.addAll(own.basis().align(known).samples()));
        List<KnownSample> unknown = new ArrayList<>();
        for (KnownSample row : standards.samples()) {
            if (!row.hasShares() && namesakes.has(row)) {
                usable.add(new Sample(row.name(), namesakes.sharesOf(row), row.reflectance(), row.pixels()));
            } else if (!row.hasShares()) {
                unknown.add(row);
            }
        }
        String lack =
                "neither shares nor the name of one training sample with shares: " + Namesakes.list(unknown) + ".";
        if (usable.isEmpty() && standards.assays().isEmpty()) {
            throw new BadInputException("The standards have " + lack
                    + " Add a column for each material, or name each as its training sample.");
        }
        List<String> notes = unknown.isEmpty()
                ? List.of()
                : List.of("These standards are left out for the shares, as they have " + lack);
        return usable.isEmpty()
                ? calibrator(progress).resampled(standards.bands(), own, notes)
                : calibrator(progress).transferred(new SampleSet(materials(), standards.bands(), usable), own, notes);
    }

    /** Whether the calibration was made from this model, or from one trained in the same way on the same samples. */
    boolean isSourceOf(Calibration calibration) {
        return own.identity().equals(calibration.identity()) && materials().equals(calibration.materials());
    }

    /** The spectrum of a composition, on {@link #bands}. */
    double[] reconstruct(double[] fractions) {
        return recipe.mixer(trainingSet()).apply(own.basis().checked(fractions));
    }

    private Calibrator calibrator(Progress progress) {
        return new Calibrator(own.identity(), own.basis(), recipe, trainingSet(), variation, progress::report);
    }

    /** A new set each time, as a set serves one thread. */
    private TrainingSet trainingSet() {
        return HapkeSimulation.fill(measured.withSpectra(measured.bands(), measured.spectra()), recipe.densities());
    }

    Parameters toParameters() {
        Parameters stored = Parameters.group(
                "model",
                Parameters.of("names", names),
                Parameters.of("shares", measured.shares()),
                Parameters.of("spectra", measured.spectra()),
                recipe.toParameters(),
                Parameters.of("description", description),
                Parameters.of("validated", Vectors.of(validation.samples.length, i -> validation.samples[i])),
                Parameters.of("estimates", validation.estimates),
                own.toParameters());
        if (Arrays.stream(measured.groups()).anyMatch(group -> group != TrainingSet.NO_GROUP)) {
            stored = stored.with(Parameters.of(
                    "groups", Arrays.stream(measured.groups()).asDoubleStream().toArray()));
        }
        return variation.sources().isEmpty() ? stored : stored.with(variation.toParameters());
    }

    static ShareModel from(Parameters stored) {
        return Parameters.undamaged(() -> {
            Calibration own = Calibration.from(stored.part("calibration"));

            TrainingSet samples =
                    new TrainingSet(own.bands(), stored.matrix("shares"), stored.matrix("spectra"), false);
            return new ShareModel(
                    stored.texts("names"),
                    stored.has("groups") ? samples.withGroups(Vectors.toIndexes(stored.vector("groups"))) : samples,
                    stored.has("variation") ? Variation.from(stored.part("variation"), own.bands()) : Variation.NONE,
                    Recipe.from(stored.part("recipe"), MethodCatalogue::named),
                    stored.text("description"),
                    new Validation(Vectors.toIndexes(stored.vector("validated")), stored.matrix("estimates")),
                    own);
        });
    }
}
