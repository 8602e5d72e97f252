package io.beltmix.unmixing;

import io.beltmix.unmixing.learning.SampleChecks;
import io.beltmix.unmixing.learning.assay.AssayCalibration;
import io.beltmix.unmixing.learning.assay.AssayModel;
import io.beltmix.unmixing.learning.assay.AssaySheets;
import io.beltmix.unmixing.learning.assay.Level;
import io.beltmix.unmixing.learning.calibration.BandSelection;
import io.beltmix.unmixing.learning.repeats.Differences;
import io.beltmix.unmixing.learning.transfer.BandOverlap;
import io.beltmix.unmixing.learning.trust.Skill;
import io.beltmix.unmixing.parameters.Parameters;
import io.beltmix.unmixing.spectrum.BadInputException;
import io.beltmix.unmixing.spectrum.Bands;
import io.beltmix.unmixing.spectrum.KnownSamples;
import io.beltmix.unmixing.spectrum.SampleSet;
import io.beltmix.unmixing.statistics.Accuracy;
import io.beltmix.unmixing.statistics.AssayAccuracy;
import io.beltmix.unmixing.statistics.Sensitivity;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What was learnt of shares, of assays or of both. It keeps its training samples, so that it can be fitted to any
 * sensor. It is immutable.
 */
public final class Model {
    private final @Nullable ShareModel shares;
    private final @Nullable AssayModel assays;
    private final List<String> assayNotes;
    private final Calibration own;

    private Model(@Nullable ShareModel shares, @Nullable AssayModel assays, List<String> assayNotes) {
        this.shares = shares;
        this.assays = assays;
        this.assayNotes = List.copyOf(assayNotes);
        own = joined(ShareModel::calibration, (model, notes) -> {
            notes.addAll(assayNotes);
            return shares == null ? model.own() : model.calibrate(shares.bands(), notes, activity -> {});
        });
    }

    public static Model train(SampleSet samples, TrainingOptions options, Progress progress) {
        return train(KnownSamples.of(samples), options, progress);
    }

    /** Learns shares from the rows that have them, and each assay from the rows that have it. */
    public static Model train(KnownSamples samples, TrainingOptions options, Progress progress) {
        boolean hasShares = samples.withShares().isPresent();
        if (!hasShares && (samples.assays().isEmpty() || !samples.materials().isEmpty())) {
            throw new BadInputException(
                    samples.materials().isEmpty()
                            ? "The samples have neither shares nor assays, so "
                                    + "there is nothing to learn. Add a column for each."
                            : "No sample has shares of " + String.join(", ", samples.materials())
                                    + ". Give them, or remove those columns.");
        }
        SampleChecks.checkSize(samples.samples().size(), samples.bands());
        ShareModel shares = hasShares ? ShareModel.train(samples, options, progress) : null;
        if (samples.assays().isEmpty()) {
            return new Model(shares, null, List.of());
        }
        Bands bands = samples.bands();
        int[] inRange = shares == null
                ? IntStream.range(0, bands.count())
                        .filter(band -> options.includes(bands.nm(band)))
                        .toArray()
                : BandOverlap.exact(shares.bands(), bands).orElseThrow();
        BandSelection selection = AssaySheets.working(samples, Arrays.stream(inRange));
        int dead = inRange.length - selection.places().length;
        List<String> notes = dead == 0
                ? List.of()
                : List.of(dead + " bands are left out of the assays, because many samples have no value there.");
        return new Model(
                shares,
                AssayModel.train(
                        AssaySheets.on(samples, selection),
                        options.repeats(),
                        options.robust(),
                        Level.of(options.scaleCorrection(), options.robust()),
                        progress::report),
                notes);
    }

    /** The method that gives the shares, or "kernel" where there are only assays. */
    public String method() {
        return own.method();
    }

    /** The method and the settings that training chose, in a few words. */
    public String description() {
        return shares == null ? "kernel regression on absorbance" : shares.description();
    }

    public List<String> materials() {
        return own.materials();
    }

    /** The titles of the assays, with their units. */
    public List<String> assays() {
        return own.assays();
    }

    /** The bands that it was trained on. */
    public Bands bands() {
        return own.bands();
    }

    /** The training samples that have shares, on {@link #bands}. */
    public SampleSet samples() {
        return shareModel().samples();
    }

    /** All training samples with their shares and assays, on {@link #bands}. */
    public KnownSamples knownSamples() {
        if (assays == null) {
            return KnownSamples.of(samples());
        }
        BandSelection selection = own.assayPart().selection();
        return AssaySheets.withSpectra(assays.samples(), bands(), row -> selection.spread(row.reflectance()));
    }

    /**
     * How the mixtures among the samples were estimated. There is none if the samples are all pure, or have no shares.
     */
    public Optional<Accuracy> accuracy() {
        return shares == null ? Optional.empty() : shares.accuracy();
    }

    /** How each assay was read while its samples, and all related to them, were held out of both tuning and fitting. */
    public List<AssayAccuracy> assayAccuracy() {
        return assays == null ? List.of() : assays.accuracy();
    }

    /**
     * Whether {@link #accuracy} is from held-out samples. It is not where a method takes its mixtures as they are, or
     * uses none.
     */
    public boolean isCrossValidated() {
        return shares == null || shares.isCrossValidated();
    }

    /** How far each simulated disturbance moves each material and assay. */
    public List<Sensitivity> sensitivity() {
        return Sensitivities.of(this);
    }

    /** The calibration for the training sensor, on {@link #bands}. */
    public Calibration calibration() {
        return own;
    }

    /** The calibration for a sensor that has scanned no standards: the model resampled to its bands. */
    public Calibration calibrate(Bands sensor) {
        return joined(
                model -> model.calibrate(sensor), (model, notes) -> model.calibrate(sensor, notes, activity -> {}));
    }

    /** The calibration for a sensor, from its scans of some standards: pure materials, mixtures, or both. */
    public Calibration calibrate(SampleSet standards) {
        return calibrate(standards, Progress.NONE);
    }

    public Calibration calibrate(SampleSet standards, Progress progress) {
        return calibrate(KnownSamples.of(standards), progress);
    }

    /**
     * The calibration for a sensor, from its scans. A row with the name of a training sample is a repeat, which moves
     * the model to the sensor. Any other row with shares or assays is a standard.
     */
    public Calibration calibrate(KnownSamples standards, Progress progress) {
        return joined(
                model -> assays == null || tellsOfShares(standards)
                        ? model.calibrate(standards, progress)
                        : model.calibrate(standards.bands()),
                (model, notes) -> model.calibrate(standards, notes, progress::report));
    }

    /**
     * Whether the calibration was made from this model, or from one trained in the same way on the same samples. Beside
     * shares, the assays may since have been learnt anew.
     */
    public boolean isSourceOf(Calibration calibration) {
        if (shares != null) {
            return !calibration.materials().isEmpty() && shares.isSourceOf(calibration);
        }
        return !calibration.assays().isEmpty()
                && own.assayPart().fingerprint().equals(calibration.assayPart().fingerprint());
    }

    /** The spectrum of a composition, on {@link #bands}. */
    public double[] reconstruct(double[] fractions) {
        return shareModel().reconstruct(fractions);
    }

    public Parameters toParameters() {
        Parameters stored = shares == null ? Parameters.group("model") : shares.toParameters();
        return assays == null ? stored : stored.with(assays.toParameters(), Parameters.of("assayNotes", assayNotes));
    }

    public static Model from(Parameters stored) {
        if (!stored.has("assayModel")) {
            return new Model(ShareModel.from(stored), null, List.of());
        }
        return Parameters.undamaged(() -> {
            Model model = new Model(
                    stored.has("recipe") ? ShareModel.from(stored) : null,
                    AssayModel.from(stored.part("assayModel")),
                    stored.texts("assayNotes"));
            model.own.tryOnce();
            return model;
        });
    }

    /** A sheet of newly assayed samples alone leaves the shares as they are. */
    private boolean tellsOfShares(KnownSamples sheet) {
        Set<String> names = samples().samples().stream()
                .map(sample -> Differences.key(sample.name()))
                .collect(Collectors.toSet());
        return sheet.samples().stream().anyMatch(row -> row.hasShares() || names.contains(Differences.key(row.name())));
    }

    private ShareModel shareModel() {
        if (shares == null) {
            throw new BadInputException("This needs materials, and the model has only the assays "
                    + String.join(", ", assays()) + ". Use one that was trained on shares.");
        }
        return shares;
    }

    /** One calibration from both parts. It warns of each column that is no better than the mean of its samples. */
    private Calibration joined(
            Function<ShareModel, Calibration> ofShares,
            BiFunction<AssayModel, List<String>, AssayCalibration> ofAssays) {
        Calibration first = shares == null ? null : ofShares.apply(shares);
        List<String> notes = new ArrayList<>(first == null ? List.of() : first.notes());
        accuracy().ifPresent(accuracy -> notes.addAll(Skill.warnings(accuracy, samples())));
        AssayCalibration second = assays == null ? null : ofAssays.apply(assays, notes);
        if (second != null) {
            notes.addAll(second.warnings());
        }
        return new Calibration(
                first == null ? null : first.sharePart(),
                second,
                notes.stream().distinct().toList());
    }
}
