package io.beltmix.unmixing;

import io.beltmix.unmixing.algebra.Matrices;
import io.beltmix.unmixing.algebra.Vectors;
import io.beltmix.unmixing.learning.ForwardModel;
import io.beltmix.unmixing.learning.Recipe;
import io.beltmix.unmixing.learning.SampleChecks;
import io.beltmix.unmixing.learning.TrainingSet;
import io.beltmix.unmixing.learning.ValidatedFit;
import io.beltmix.unmixing.learning.calibration.BandSelection;
import io.beltmix.unmixing.learning.calibration.FiguresOfMerit;
import io.beltmix.unmixing.learning.calibration.ModelIdentity;
import io.beltmix.unmixing.learning.calibration.Predictor;
import io.beltmix.unmixing.learning.calibration.ShareBasis;
import io.beltmix.unmixing.learning.transfer.BandOverlap;
import io.beltmix.unmixing.learning.transfer.SensorNoise;
import io.beltmix.unmixing.learning.transfer.Transfer;
import io.beltmix.unmixing.learning.trust.ApplicabilityDomain;
import io.beltmix.unmixing.learning.trust.Binning;
import io.beltmix.unmixing.learning.trust.DiagnosticLimits;
import io.beltmix.unmixing.learning.trust.ValidationData;
import io.beltmix.unmixing.prediction.Estimator;
import io.beltmix.unmixing.spectrum.Bands;
import io.beltmix.unmixing.spectrum.Sample;
import io.beltmix.unmixing.spectrum.SampleSet;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Makes calibrations from a tuned recipe: for the training sensor, for other bands, and from standards. */
record Calibrator(ModelIdentity identity, ShareBasis basis, Recipe recipe, TrainingSet lab, Consumer<String> progress) {
    // Noise at 50 dB, with which the effect of noise is measured where a sensor's own is unknown. By judgement.
    private static final double TEST_NOISE = 3e-3;
    // No transfer is trusted to get a shape more exactly than this, nor than this part of its mismatch. By judgement.
    private static final double TRANSFER_TOLERANCE = 0.005;
    private static final double MISMATCH_PART = 0.5;
    // So many real mixtures cut the tolerance for unseen shapes to a quarter. By judgement.
    private static final double QUARTERING_MIXTURES = 2;

    Calibration resampled(Bands sensor, Calibration own) {
        BandOverlap overlap = BandOverlap.of(lab, sensor, band -> true);
        TrainingSet set = Transfer.resample(lab, overlap.bands());
        List<String> notes = new ArrayList<>(overlap.notes());
        notes.add("The model was only resampled to these bands. If they are another instrument's, errors "
                + "can be far larger than the deviations say: calibrate it with standards.");
        return withoutStandards(set, ValidatedFit.of(recipe, set, set.spectra(), progress), notes)
                .onSensor(sensor, overlap.places())
                .comparedWith(own);
    }

    Calibration transferred(SampleSet standards, Calibration own) {
        SampleChecks.checkSize(standards);
        Bands sensor = standards.bands();
        int[] inRange = BandOverlap.of(lab, sensor, band -> true).places();
        BandOverlap overlap = BandOverlap.of(lab, sensor, SampleChecks.working(standards, inRange));
        Recipe adapted = recipe.withSensorNoise(lab);
        progress.accept("Matching the standards");
        List<Sample> scans = SampleChecks.onBands(basis.align(standards).samples(), overlap.places());
        Transfer transfer = new Transfer(adapted, lab, overlap.bands(), scans);

        SensorNoise noise = transfer.noise();
        TrainingSet noisy = noise.addTo(transfer.moved());
        double[] bandWeights = noisy.pca().bandWeights();
        // Where each spectrum's noise can be measured it is accounted for then, and must not be counted twice.
        TrainingSet tested = new Binning(bandWeights).measuresNoise()
                ? noisy.withSpectra(
                        noisy.bands(), Matrices.pick(transfer.moved().spectra(), noise.sources(lab.size())))
                : noisy;
        ValidatedFit first = transfer.ownTransfer()
                .map(estimator -> ValidatedFit.inSample(estimator, tested, tested.spectra()))
                .orElseGet(() -> ValidatedFit.of(adapted, noisy, tested.spectra(), progress));
        double[] seen = Matrices.rmsOfColumns(first.errors(tested));
        double[] further = transfer.error(first.estimator(), seen, progress);
        double expected = Math.hypot(Vectors.rms(seen), Vectors.rms(further));
        ValidatedFit fit = transfer.withAlternativeTransfer(first, noisy, tested, expected);

        double tolerance = Math.hypot(tolerance(), Math.hypot(TRANSFER_TOLERANCE, MISMATCH_PART * transfer.mismatch()));
        ValidationData validation = validation(tested, fit, further, noisy, tolerance, noise);
        List<String> notes = new ArrayList<>(overlap.notes());
        notes.addAll(transfer.notes());
        return assemble(transfer.moved(), fit.estimator(), bandWeights, validation, notes)
                .onSensor(sensor, overlap.places())
                .comparedWith(own);
    }

    Calibration withoutStandards(TrainingSet set, ValidatedFit fit, List<String> notes) {
        double[] weights = set.pca().bandWeights();
        SensorNoise noise = SensorNoise.white(
                Vectors.of(weights.length, band -> TEST_NOISE / Math.sqrt(weights.length) / weights[band]));
        ValidationData validation = validation(set, fit, new double[set.materials()], set, tolerance(), noise);
        return assemble(set, fit.estimator(), weights, validation, notes);
    }

    /** With no real mixtures, nobody knows how the materials mix: areal mixtures are as likely as intimate ones. */
    private ValidationData validation(
            TrainingSet tested,
            ValidatedFit fit,
            double[] further,
            TrainingSet plausible,
            double tolerance,
            SensorNoise noise) {
        TrainingSet mixtures = tested.rows(fit.samples());
        double[][] errors = fit.errors(tested);
        if (!lab.simulated()) {
            ApplicabilityDomain domain = recipe.crossValidates()
                    ? ApplicabilityDomain.of(lab.shares())
                    : ApplicabilityDomain.everywhere(lab.materials());
            return new ValidationData(mixtures, errors, further, plausible, tolerance, domain, noise.samples());
        }
        double[][] byVolume = Recipe.byVolume(mixtures, recipe.densities()).shares();
        TrainingSet areal = mixtures.withSpectra(tested.bands(), Matrices.multiply(byVolume, tested.pure()));
        double[][] arealErrors = Matrices.minus(fit.estimator().shares(areal.spectra()), areal.shares());
        return new ValidationData(
                mixtures.plus(areal),
                Matrices.stack(errors, arealErrors),
                further,
                plausible.plus(areal),
                tolerance,
                ApplicabilityDomain.everywhere(lab.materials()),
                noise.samples());
    }

    /** The fewer real mixtures there are, the less is known of the shapes that good ones take. */
    private double tolerance() {
        return DiagnosticLimits.UNSEEN_TOLERANCE
                / Math.pow(lab.simulated() ? 1 : 1 + lab.mixtures().size() / QUARTERING_MIXTURES, 2);
    }

    private Calibration assemble(
            TrainingSet set, Estimator estimator, double[] bandWeights, ValidationData validation, List<String> notes) {
        progress.accept("Setting limits");
        DiagnosticLimits limits = DiagnosticLimits.of(estimator, bandWeights, validation);
        Predictor predictor = new Predictor(estimator, limits, new double[set.materials()]);
        BandSelection all = new BandSelection(
                set.bands(), IntStream.range(0, set.bands().count()).toArray());
        FiguresOfMerit merit = FiguresOfMerit.of(new Unmixer(predictor, all)::unmix, validation.plausible());
        return new Calibration(identity, basis, all, predictor, ForwardModel.of(set), merit, notes);
    }
}
