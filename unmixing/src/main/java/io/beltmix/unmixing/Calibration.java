package io.beltmix.unmixing;

import io.beltmix.unmixing.algebra.Vectors;
import io.beltmix.unmixing.learning.ForwardModel;
import io.beltmix.unmixing.learning.assay.AssayCalibration;
import io.beltmix.unmixing.learning.assay.AssayReader;
import io.beltmix.unmixing.learning.calibration.BandSelection;
import io.beltmix.unmixing.learning.calibration.FiguresOfMerit;
import io.beltmix.unmixing.learning.calibration.ModelIdentity;
import io.beltmix.unmixing.learning.calibration.Predictor;
import io.beltmix.unmixing.learning.calibration.ShareBasis;
import io.beltmix.unmixing.learning.calibration.ShareReader;
import io.beltmix.unmixing.learning.transfer.BandOverlap;
import io.beltmix.unmixing.learning.trust.AssayUncertainty;
import io.beltmix.unmixing.parameters.Parameters;
import io.beltmix.unmixing.prediction.Reader;
import io.beltmix.unmixing.spectrum.BadInputException;
import io.beltmix.unmixing.spectrum.Bands;
import io.beltmix.unmixing.spectrum.KnownSamples;
import io.beltmix.unmixing.spectrum.Spectra;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A model fitted to one sensor: all that is needed to read shares, assays or both from its spectra. It is immutable.
 */
public final class Calibration {
    private static final String ASSAY_METHOD = "kernel";

    private final @Nullable ShareCalibration shares;
    private final @Nullable AssayCalibration assays;
    private final List<String> notes;

    Calibration(
            ModelIdentity identity,
            ShareBasis basis,
            BandSelection selection,
            Predictor predictor,
            ForwardModel forwardModel,
            FiguresOfMerit merit,
            List<String> notes) {
        this(new ShareCalibration(identity, basis, selection, predictor, forwardModel, merit), null, notes);
    }

    /** It has at least one of the two parts. */
    Calibration(@Nullable ShareCalibration shares, @Nullable AssayCalibration assays, List<String> notes) {
        this.shares = shares;
        this.assays = assays;
        this.notes = List.copyOf(notes);
    }

    /** The method that gives the shares, or "kernel" where there are only assays. */
    public String method() {
        return shares == null ? ASSAY_METHOD : shares.identity().method();
    }

    public List<String> materials() {
        return shares == null ? List.of() : shares.materials();
    }

    /** The titles of the assays, with their units. */
    public List<String> assays() {
        return assays == null ? List.of() : assays.titles();
    }

    /** "mass" or "volume" where densities were given; otherwise empty, and the shares are those of the samples. */
    public String shareBasis() {
        return shares == null ? "" : shares.basis().word();
    }

    /** The names of the outputs beside the shares: the method's own, then each assay followed by its deviation. */
    public List<String> extras() {
        return Stream.concat(
                        shares == null ? Stream.empty() : shares.predictor().estimator().extras().stream(),
                        assays == null ? Stream.empty() : assays.extras().stream())
                .toList();
    }

    /** The sensor's bands, which every spectrum must have. */
    public Bands bands() {
        return selection().sensor();
    }

    /** Those of the sensor's bands that count toward the shares, or toward the assays where there are no shares. */
    public Bands usedBands() {
        return selection().used();
    }

    /** What the user should know, in sentences. */
    public List<String> notes() {
        return notes;
    }

    /** For each material, the error to expect of one spectrum, in points. It includes the transfer's. */
    public double[] expectedErrors() {
        return shares == null ? new double[0] : shares.merit().errors().clone();
    }

    /** For each assay, the error to expect of one spectrum, in its unit. It includes the transfer's. */
    public double[] expectedAssayErrors() {
        return assays == null ? new double[0] : Vectors.of(assays.uncertainties(), AssayUncertainty::expectedError);
    }

    /** For each material, the least share that one spectrum tells from none, in percent. */
    public double[] detectionLimits() {
        return shares == null ? new double[0] : shares.merit().detectionLimits().clone();
    }

    public boolean knowsBelt() {
        return shares == null
                ? assayPart().screening().knowsBelt()
                : shares.predictor().limits().knowsBelt();
    }

    /** Refuses spectra on other bands than the sensor's. */
    public void requireBands(Bands given) {
        if (!given.matches(bands())) {
            throw new BadInputException(
                    "These spectra have " + given + ", and the calibration is for a sensor with other wavelengths: "
                            + bands() + ". Use that sensor's own calibration.");
        }
    }

    public Unmixer newUnmixer() {
        List<Reader> readers = new ArrayList<>();
        if (shares != null) {
            readers.add(new ShareReader(shares.predictor(), shares.selection()));
        }
        if (assays != null) {
            readers.add(new AssayReader(assays));
        }
        return new Unmixer(bands(), materials().size(), extras().size(), readers);
    }

    /** How this sensor would see a composition, at scale 1. Bands that do not count are NaN. */
    public double[] reconstruct(double[] fractions) {
        return selection().spread(sharePart().forwardModel().at(basis().checked(fractions)));
    }

    /**
     * The assays' training samples as this sensor would see them, so that more can be learnt on top of them. They have
     * single precision and NaN in the bands that do not count, and are thinned if they are very many.
     */
    public Optional<KnownSamples> assaySamples() {
        return Optional.ofNullable(assays).map(AssayCalibration::sensorSamples);
    }

    /** A calibration that also knows the bare belt, from this sensor's spectra of it. */
    public Calibration withBelt(List<double[]> emptyBelt) {
        if (emptyBelt.stream().anyMatch(spectrum -> spectrum.length != bands().count())) {
            throw new BadInputException("The scan of the empty belt must have the sensor's " + bands() + ".");
        }
        List<double[]> used = emptyBelt.stream()
                .map(spectrum -> Vectors.pick(spectrum, selection().places()))
                .toList();
        return shares == null
                ? new Calibration(null, assayPart().with(assayPart().screening().withBelt(used)), notes)
                : new Calibration(
                        shares.with(
                                shares.predictor().limits().withBelt(used),
                                shares.predictor().bias()),
                        assays,
                        notes);
    }

    /** A calibration that takes a further bias off each share: sensor minus laboratory, in points. */
    public Calibration withBias(double[] points) {
        Predictor predictor = sharePart().predictor();
        if (points.length != materials().size() || !Arrays.stream(points).allMatch(bias -> Math.abs(bias) < 50)) {
            throw new BadInputException("A bias correction needs a value of less than 50 points for each of "
                    + String.join(", ", materials()) + ".");
        }
        double[] bias = Vectors.plus(predictor.bias(), Vectors.scaled(points, 0.01));
        return new Calibration(sharePart().with(predictor.limits(), bias), assays, notes)
                .withNotes(List.of(biasNote(materials(), points, "%s %+.2f") + " points."));
    }

    /** A calibration that takes a further bias off each assay: sensor minus laboratory, in the assay's unit. */
    public Calibration withAssayBias(double[] offsets) {
        AssayCalibration before = assayPart();
        if (offsets.length != assays().size()
                || !Arrays.stream(offsets).allMatch(offset -> Float.isFinite((float) offset))) {
            throw new BadInputException(
                    "A bias correction needs a number for each of " + String.join(", ", assays()) + ".");
        }
        return new Calibration(shares, before.withBias(offsets), notes)
                .withNotes(List.of(biasNote(assays(), offsets, "%s %+.3g") + "."));
    }

    /** A calibration with this one's shares and belt, and the other's assays in place of any that it has. */
    public Calibration withAssaysOf(Calibration other) {
        AssayCalibration theirs = other.assayPart();
        int[] places = BandOverlap.exact(other.bands(), bands())
                .orElseThrow(() -> new BadInputException("The assays are for " + other.bands()
                        + ", and the calibration is for " + bands() + ". Calibrate both for the same sensor."));
        other.assays().stream()
                .filter(title -> materials().stream().anyMatch(title::equalsIgnoreCase))
                .findFirst()
                .ifPresent(title -> {
                    throw new BadInputException(
                            title + " is both a material and an assay. Give the assay another name.");
                });
        AssayCalibration placed = theirs.onSensor(bands(), places);
        if (shares == null) {
            boolean alike =
                    Arrays.equals(placed.selection().places(), selection().places());
            return new Calibration(
                    null,
                    alike
                            ? placed.with(
                                    placed.screening().withBeltOf(assayPart().screening()))
                            : placed,
                    other.notes);
        }
        List<String> kept = notes.stream()
                .filter(note -> assays().stream().noneMatch(note::contains))
                .toList();
        return new Calibration(
                shares,
                placed,
                Stream.concat(kept.stream(), other.notes.stream()).distinct().toList());
    }

    public Parameters toParameters() {
        Parameters stored = Parameters.group("calibration", shares == null ? List.of() : shares.toParameters())
                .with(Parameters.of("notes", notes));
        return assays == null ? stored : stored.with(assays.toParameters());
    }

    /** Reads a calibration back, and tries it once, so that a damaged one fails here and not in the stream. */
    public static Calibration from(Parameters stored) {
        return Parameters.undamaged(() -> {
            AssayCalibration assays = stored.has("assays") ? AssayCalibration.from(stored.part("assays")) : null;
            ShareCalibration shares = assays == null || stored.has("origin") ? ShareCalibration.from(stored) : null;
            Calibration calibration = new Calibration(shares, assays, stored.texts("notes"));
            calibration.tryOnce();
            return calibration;
        });
    }

    void tryOnce() {
        if (shares != null) {
            int materials = shares.materials().size();
            newUnmixer().unmix(Spectra.of(reconstruct(Vectors.of(materials, i -> 1.0 / materials))));
        }
        if (assays != null) {
            double[] spectrum =
                    assays.selection().spread(assays.samples().samples().get(0).reflectance());
            new Calibration(null, assays, List.of()).newUnmixer().unmix(Spectra.of(spectrum));
        }
    }

    ModelIdentity identity() {
        return sharePart().identity();
    }

    ShareBasis basis() {
        return sharePart().basis();
    }

    ShareCalibration sharePart() {
        if (shares == null) {
            throw new BadInputException("This needs materials, and the calibration has only the assays "
                    + String.join(", ", assays()) + ". Use one that was trained on shares.");
        }
        return shares;
    }

    AssayCalibration assayPart() {
        if (assays == null) {
            throw new BadInputException("This needs assays, and the calibration has only the shares of "
                    + String.join(", ", materials()) + ". Use one that was trained on assays.");
        }
        return assays;
    }

    Calibration withNotes(List<String> more) {
        return new Calibration(
                shares, assays, Stream.concat(notes.stream(), more.stream()).toList());
    }

    /** These shares for a sensor that has their bands at the given places. */
    Calibration onSensor(Bands sensor, int[] places) {
        return new Calibration(sharePart().with(new BandSelection(sensor, places)), null, notes);
    }

    /** Adds a note on each material that this sensor confuses with another, where the training sensor did not. */
    Calibration comparedWith(Calibration lab) {
        return withNotes(sharePart().confusions(lab.sharePart()));
    }

    private BandSelection selection() {
        return shares == null ? assayPart().selection() : shares.selection();
    }

    private static String biasNote(List<String> columns, double[] biases, String format) {
        return IntStream.range(0, biases.length)
                .mapToObj(column -> String.format(Locale.ROOT, format, columns.get(column), biases[column]))
                .collect(Collectors.joining(", ", "Corrected for a bias of ", ""));
    }
}
