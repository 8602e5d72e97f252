package io.beltmix.unmixing;

import io.beltmix.unmixing.algebra.Matrices;
import io.beltmix.unmixing.algebra.Vectors;
import io.beltmix.unmixing.learning.Intake;
import io.beltmix.unmixing.learning.Interpolator;
import io.beltmix.unmixing.learning.Recipe;
import io.beltmix.unmixing.learning.TrainingSet;
import io.beltmix.unmixing.learning.Trial;
import io.beltmix.unmixing.learning.calibration.Analyser;
import io.beltmix.unmixing.learning.calibration.Basis;
import io.beltmix.unmixing.learning.calibration.Origin;
import io.beltmix.unmixing.learning.calibration.Outlook;
import io.beltmix.unmixing.learning.calibration.Placement;
import io.beltmix.unmixing.learning.transfer.Overlap;
import io.beltmix.unmixing.learning.transfer.SensorNoise;
import io.beltmix.unmixing.learning.transfer.Transfer;
import io.beltmix.unmixing.learning.trust.Coverage;
import io.beltmix.unmixing.learning.trust.Criteria;
import io.beltmix.unmixing.learning.trust.Evidence;
import io.beltmix.unmixing.learning.trust.Probe;
import io.beltmix.unmixing.prediction.Estimator;
import io.beltmix.unmixing.spectrum.Bands;
import io.beltmix.unmixing.spectrum.SampleSet;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Makes calibrations from a tuned recipe: for the training sensor, for other bands, and from standards. */
record Calibrator(Origin origin, Basis basis, Recipe recipe, TrainingSet lab, Consumer<String> progress) {
    // Noise at 50 dB, with which the effect of noise is measured where a sensor's own is unknown. By judgement.
    private static final double TEST_NOISE = 3e-3;
    // No transfer is trusted to get a shape more exactly than this, nor than this part of its mismatch. By judgement.
    private static final double TRANSFER_TOLERANCE = 0.005;
    private static final double MISMATCH_PART = 0.5;
    // So many real mixtures cut the tolerance for unseen shapes to a quarter. By judgement.
    private static final double QUARTERING_MIXTURES = 2;

    Calibration resampled(Bands sensor, Calibration own) {
        Overlap overlap = Overlap.of(lab.bands(), sensor, band -> true, lab.materials());
        TrainingSet set = Transfer.resample(lab, overlap.bands());
        List<String> notes = new ArrayList<>(overlap.notes());
        notes.add("The model was only resampled to these bands. If they are another instrument's, errors "
                + "can be far larger than the deviations say: calibrate it with standards.");
        return withoutStandards(set, Trial.of(recipe, set, set.spectra(), progress), notes)
                .onSensor(sensor, overlap.places())
                .comparedWith(own);
    }

    Calibration transferred(SampleSet standards, Calibration own) {
        Intake.checkSize(standards);
        Bands sensor = standards.bands();
        int[] inRange =
                Overlap.of(lab.bands(), sensor, band -> true, lab.materials()).places();
        Overlap overlap = Overlap.of(lab.bands(), sensor, Intake.working(standards, inRange), lab.materials());
        Recipe adapted = recipe.withSensorNoise(lab);
        progress.accept("Matching the standards");
        Transfer transfer = new Transfer(
                adapted,
                lab,
                overlap.bands(),
                Intake.onBands(basis.align(standards).samples(), overlap.places()));

        SensorNoise noise = transfer.noise();
        TrainingSet noisy = noise.addTo(transfer.moved());
        double[] bandWeights = noisy.reduction().bandWeights();
        // Where each spectrum's noise can be measured it is accounted for then, and must not be counted twice.
        TrainingSet tested = new Probe(bandWeights).hearsNoise()
                ? noisy.withSpectra(
                        noisy.bands(), Matrices.pick(transfer.moved().spectra(), noise.sources(lab.size())))
                : noisy;
        Trial first = transfer.ownTransfer()
                .map(estimator -> Trial.inSample(estimator, tested, tested.spectra()))
                .orElseGet(() -> Trial.of(adapted, noisy, tested.spectra(), progress));
        double[] seen = Matrices.rmsOfColumns(first.errors(tested));
        double[] further = transfer.error(first.estimator(), seen, progress);
        Trial trial =
                transfer.withSecondOpinion(first, noisy, tested, Math.hypot(Vectors.rms(seen), Vectors.rms(further)));

        double tolerance = Math.hypot(tolerance(), Math.hypot(TRANSFER_TOLERANCE, MISMATCH_PART * transfer.mismatch()));
        Evidence evidence = evidence(tested, trial, further, noisy, tolerance, noise);
        List<String> notes = new ArrayList<>(overlap.notes());
        notes.addAll(transfer.notes());
        return assemble(transfer.moved(), trial.estimator(), bandWeights, evidence, notes)
                .onSensor(sensor, overlap.places())
                .comparedWith(own);
    }

    Calibration withoutStandards(TrainingSet set, Trial trial, List<String> notes) {
        double[] weights = set.reduction().bandWeights();
        SensorNoise noise = SensorNoise.white(
                Vectors.of(weights.length, band -> TEST_NOISE / Math.sqrt(weights.length) / weights[band]));
        Evidence evidence = evidence(set, trial, new double[set.materials()], set, tolerance(), noise);
        return assemble(set, trial.estimator(), weights, evidence, notes);
    }

    /** With no real mixtures, nobody knows how the materials mix: areal mixtures are as likely as intimate ones. */
    private Evidence evidence(
            TrainingSet tested,
            Trial trial,
            double[] further,
            TrainingSet plausible,
            double tolerance,
            SensorNoise noise) {
        TrainingSet mixtures = tested.rows(trial.samples());
        double[][] errors = trial.errors(tested);
        if (!lab.simulated()) {
            Coverage coverage =
                    recipe.crossValidates() ? Coverage.of(lab.shares()) : Coverage.everywhere(lab.materials());
            return new Evidence(mixtures, errors, further, plausible, tolerance, coverage, noise.samples());
        }
        double[][] byVolume = Recipe.byVolume(mixtures, recipe.densities()).shares();
        TrainingSet areal = mixtures.withSpectra(tested.bands(), Matrices.multiply(byVolume, tested.pure()));
        double[][] arealErrors = Matrices.minus(trial.estimator().shares(areal.spectra()), areal.shares());
        return new Evidence(
                mixtures.plus(areal),
                Matrices.stack(errors, arealErrors),
                further,
                plausible.plus(areal),
                tolerance,
                Coverage.everywhere(lab.materials()),
                noise.samples());
    }

    /** The fewer real mixtures there are, the less is known of the shapes that good ones take. */
    private double tolerance() {
        return Criteria.UNSEEN_TOLERANCE
                / Math.pow(lab.simulated() ? 1 : 1 + lab.mixtures().size() / QUARTERING_MIXTURES, 2);
    }

    private Calibration assemble(
            TrainingSet set, Estimator estimator, double[] bandWeights, Evidence evidence, List<String> notes) {
        progress.accept("Setting limits");
        Criteria criteria = Criteria.of(estimator, bandWeights, evidence);
        Analyser analyser = new Analyser(estimator, criteria, new double[set.materials()]);
        Placement all = new Placement(
                set.bands(), IntStream.range(0, set.bands().count()).toArray());
        Outlook outlook = Outlook.of(new Unmixer(analyser, all)::unmix, evidence.plausible());
        return new Calibration(origin, basis, all, analyser, Interpolator.of(set), outlook, notes);
    }
}
