package io.beltmix.unmixing;

import io.beltmix.unmixing.algebra.Vectors;
import io.beltmix.unmixing.learning.EnsembleSelection;
import io.beltmix.unmixing.learning.Method;
import io.beltmix.unmixing.learning.Recipe;
import io.beltmix.unmixing.learning.Recipe.Tuned;
import io.beltmix.unmixing.learning.SampleChecks;
import io.beltmix.unmixing.learning.Settings;
import io.beltmix.unmixing.learning.TrainingSet;
import io.beltmix.unmixing.learning.ValidatedFit;
import io.beltmix.unmixing.learning.calibration.ModelIdentity;
import io.beltmix.unmixing.learning.calibration.ShareBasis;
import io.beltmix.unmixing.methods.MethodCatalogue;
import io.beltmix.unmixing.methods.mixing.HapkeSimulation;
import io.beltmix.unmixing.prediction.simplex.Lattice;
import io.beltmix.unmixing.spectrum.BadInputException;
import io.beltmix.unmixing.spectrum.Sample;
import io.beltmix.unmixing.spectrum.SampleSet;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;

/** Trains a model: checks the samples, tunes the method, and tries it on samples that it has not seen. */
final class Trainer {
    /** These are free of scale, and quick enough for a camera. */
    private static final List<String> AUTO_CANDIDATES = List.of("bezier", "gp", "krr", "pls", "hgu", "hpu");

    private static final List<String> AUTO_CANDIDATES_AT_FIXED_SCALE = List.of("linear", "hapke", "mlm");

    private final TrainingOptions options;
    private final ShareBasis basis;
    private final List<String> names;
    private final List<String> notes = new ArrayList<>();
    private final TrainingSet measured;
    private final TrainingSet set;
    private final double[] densities;

    Trainer(SampleSet samples, TrainingOptions options) {
        this.options = options;
        basis = ShareBasis.of(samples.materials(), options.densities(), options.byVolume());
        names = samples.samples().stream().map(Sample::name).toList();
        measured = SampleChecks.forTraining(basis.align(samples), options::includes, notes);
        int materials = measured.materials();
        boolean byMass = basis.word().equals("mass");
        densities = Vectors.of(materials, i -> byMass ? options.densities().get(i) : 1);
        set = HapkeSimulation.fill(measured, densities);
        if (set.simulated()) {
            notes.add("The samples are all pure, so mixtures were simulated by the Hapke model where they "
                    + "were needed, and the error is not measured. The deviations cover the gap between "
                    + "intimate and areal mixing. Add real mixtures for a model that you can check.");
        } else if (set.isSparse()) {
            notes.add("With so few mixtures, the measured error is only a rough figure. For " + materials
                    + " materials, give at least " + set.enoughMixtures() + " different ones.");
        }
        if (options.order() > 0
                && options.method().startsWith(Methods.DEFAULT)
                && Lattice.size(materials, options.order()) > Lattice.MAX_POINTS) {
            throw new BadInputException(String.format(
                    Locale.ROOT,
                    "Order %d for %d materials needs %,d control points, and the cap is %,d. Use order %d or lower.",
                    options.order(),
                    materials,
                    Lattice.size(materials, options.order()),
                    Lattice.MAX_POINTS,
                    Lattice.highestOrder(materials, Lattice.MAX_ORDER, Lattice.MAX_POINTS)));
        }
    }

    /** The names of the methods that can be trained on these samples. */
    List<String> applicable() {
        return Methods.names().stream()
                .filter(name -> name.equals(Methods.AUTO)
                        || MethodCatalogue.named(name).obstacle(set).isEmpty())
                .toList();
    }

    ShareModel train(Consumer<String> progress) {
        Recipe recipe = new Recipe(tune(progress), densities);
        Calibrator calibrator =
                new Calibrator(ModelIdentity.of(options.method(), recipe, measured), basis, recipe, set, progress);
        ValidatedFit fit = ValidatedFit.of(recipe, set, set.spectra(), progress);
        Calibration own = calibrator.withoutStandards(set, fit, notes);
        ShareModel.Validation validation = set.simulated()
                ? new ShareModel.Validation(new int[0], new double[0][])
                : new ShareModel.Validation(fit.samples(), fit.estimates());
        return new ShareModel(names, measured, recipe, recipe.describe(set), validation, own);
    }

    private List<Tuned> tune(Consumer<String> progress) {
        TrainingSet own = Recipe.byVolume(set, densities);
        Settings asked = Settings.of(options.scaleCorrection(), options.order());
        boolean auto = options.method().equals(Methods.AUTO);
        if (auto && !set.simulated()) {
            List<Tuned> candidates = MethodCatalogue.ALL.stream()
                    .filter(method -> AUTO_CANDIDATES.contains(method.word())
                            || (!options.scaleCorrection() && AUTO_CANDIDATES_AT_FIXED_SCALE.contains(method.word())))
                    .filter(method -> method.obstacle(own).isEmpty())
                    .map(method -> new Tuned(method, method.tune(own, asked.withOrder(0), progress)))
                    .toList();
            return EnsembleSelection.of(candidates, own, progress);
        }
        Method method = MethodCatalogue.named(auto ? Methods.DEFAULT : options.method());
        method.obstacle(own).ifPresent(obstacle -> {
            throw new BadInputException(
                    "The method " + method.word() + " " + obstacle + ". Try the method " + Methods.DEFAULT + ".");
        });
        return List.of(new Tuned(method, method.tune(own, auto ? asked.withOrder(0) : asked, progress)));
    }
}
