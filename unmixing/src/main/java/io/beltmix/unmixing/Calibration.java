package io.beltmix.unmixing;

import io.beltmix.unmixing.algebra.Vectors;
import io.beltmix.unmixing.learning.ForwardModel;
import io.beltmix.unmixing.learning.calibration.BandSelection;
import io.beltmix.unmixing.learning.calibration.FiguresOfMerit;
import io.beltmix.unmixing.learning.calibration.ModelIdentity;
import io.beltmix.unmixing.learning.calibration.Predictor;
import io.beltmix.unmixing.learning.calibration.ShareBasis;
import io.beltmix.unmixing.learning.trust.DiagnosticLimits;
import io.beltmix.unmixing.methods.MethodCatalogue;
import io.beltmix.unmixing.parameters.Parameters;
import io.beltmix.unmixing.spectrum.BadInputException;
import io.beltmix.unmixing.spectrum.Bands;
import io.beltmix.unmixing.spectrum.Spectra;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A model fitted to one sensor: all that is needed to unmix that sensor's spectra. It is immutable. */
public final class Calibration {
    // Two materials are confused if their errors pass so many points and so many times the lab's, or if the angle
    // between them shrinks to this part of the lab's. By judgement.
    private static final double CONFUSED_POINTS = 10;
    private static final double CONFUSED_TIMES = 2;
    private static final double CONFUSED_ANGLE = 0.05;

    private final ModelIdentity identity;
    private final ShareBasis basis;
    private final BandSelection selection;
    private final Predictor predictor;
    private final ForwardModel forwardModel;
    private final FiguresOfMerit merit;
    private final List<String> notes;

    Calibration(
            ModelIdentity identity,
            ShareBasis basis,
            BandSelection selection,
            Predictor predictor,
            ForwardModel forwardModel,
            FiguresOfMerit merit,
            List<String> notes) {
        this.identity = identity;
        this.basis = basis;
        this.selection = selection;
        this.predictor = predictor;
        this.forwardModel = forwardModel;
        this.merit = merit;
        this.notes = List.copyOf(notes);
    }

    public String method() {
        return identity.method();
    }

    public List<String> materials() {
        return basis.materials();
    }

    /** "mass" or "volume" where densities were given; otherwise empty, and the shares are those of the samples. */
    public String shareBasis() {
        return basis.word();
    }

    /** The names of the method's outputs beside the shares. */
    public List<String> extras() {
        return predictor.estimator().extras();
    }

    /** The sensor's bands, which every spectrum must have. */
    public Bands bands() {
        return selection.sensor();
    }

    /** Those of the sensor's bands that count. */
    public Bands usedBands() {
        return selection.used();
    }

    /** What the user should know, in sentences. */
    public List<String> notes() {
        return notes;
    }

    /** For each material, the error to expect of one spectrum, in points. It includes the transfer's. */
    public double[] expectedErrors() {
        return merit.errors().clone();
    }

    /** For each material, the least share that one spectrum tells from none, in percent. */
    public double[] detectionLimits() {
        return merit.detectionLimits().clone();
    }

    public boolean knowsBelt() {
        return predictor.limits().knowsBelt();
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
        return new Unmixer(predictor, selection);
    }

    /** How this sensor would see a composition, at scale 1. Bands that do not count are NaN. */
    public double[] reconstruct(double[] fractions) {
        return selection.spread(forwardModel.at(basis.checked(fractions)));
    }

    /** A calibration that also knows the bare belt, from this sensor's spectra of it. */
    public Calibration withBelt(List<double[]> emptyBelt) {
        if (emptyBelt.stream().anyMatch(spectrum -> spectrum.length != bands().count())) {
            throw new BadInputException("The scan of the empty belt must have the sensor's " + bands() + ".");
        }
        List<double[]> used = emptyBelt.stream()
                .map(spectrum -> Vectors.pick(spectrum, selection.places()))
                .toList();
        return with(predictor.limits().withBelt(used), predictor.bias(), List.of());
    }

    /** A calibration that takes a further bias off each share: sensor minus laboratory, in points. */
    public Calibration withBias(double[] points) {
        if (points.length != materials().size() || !Arrays.stream(points).allMatch(bias -> Math.abs(bias) < 50)) {
            throw new BadInputException("A bias correction needs a value of less than 50 points for each of "
                    + String.join(", ", materials()) + ".");
        }
        String note = IntStream.range(0, points.length)
                .mapToObj(material ->
                        String.format(Locale.ROOT, "%s %+.2f", materials().get(material), points[material]))
                .collect(Collectors.joining(", ", "Corrected for a bias of ", " points."));
        return with(predictor.limits(), Vectors.plus(predictor.bias(), Vectors.scaled(points, 0.01)), List.of(note));
    }

    public Parameters toParameters() {
        return Parameters.group(
                "calibration",
                identity.toParameters(),
                basis.toParameters(),
                selection.toParameters(),
                predictor.toParameters(),
                forwardModel.toParameters(),
                merit.toParameters(),
                Parameters.of("notes", notes));
    }

    /** Reads a calibration back, and tries it once, so that a damaged one fails here and not in the stream. */
    public static Calibration from(Parameters stored) {
        return Parameters.undamaged(() -> {
            Calibration calibration = new Calibration(
                    ModelIdentity.from(stored.part("origin")),
                    ShareBasis.from(stored.part("basis")),
                    BandSelection.from(stored.part("placement")),
                    Predictor.from(stored.part("analyser"), MethodCatalogue::inversion),
                    ForwardModel.from(stored.part("interpolator")),
                    FiguresOfMerit.from(stored.part("outlook")),
                    stored.texts("notes"));
            int materials = calibration.materials().size();
            double[] spectrum = calibration.reconstruct(Vectors.of(materials, i -> 1.0 / materials));
            calibration.newUnmixer().unmix(Spectra.of(spectrum));
            return calibration;
        });
    }

    ModelIdentity identity() {
        return identity;
    }

    ShareBasis basis() {
        return basis;
    }

    /** This calibration for a sensor that has its bands at the given places. */
    Calibration onSensor(Bands sensor, int[] places) {
        return new Calibration(
                identity, basis, new BandSelection(sensor, places), predictor, forwardModel, merit, notes);
    }

    /** Adds a note on each material that this sensor confuses with another, where the training sensor did not. */
    Calibration comparedWith(Calibration lab) {
        int materials = materials().size();
        double[] errors = merit.errors();
        double[] inLab = lab.merit.errors();
        List<String> confused = new ArrayList<>();
        for (int i = 0; i < materials; i++) {
            for (int j = 0; j < i; j++) {
                boolean worse = Math.min(errors[i], errors[j]) > CONFUSED_POINTS
                        && errors[i] + errors[j] > CONFUSED_TIMES * (inLab[i] + inLab[j]);
                double alike = angle(i, j);
                if (alike < CONFUSED_ANGLE * lab.angle(i, j) || (worse && alike <= nearestAngle(i))) {
                    confused.add(String.format(
                            Locale.ROOT,
                            "%s and %s cannot be told apart on this sensor's bands: expect errors of %.0f"
                                    + " and %.0f points.",
                            materials().get(j),
                            materials().get(i),
                            errors[j],
                            errors[i]));
                }
            }
        }
        return with(predictor.limits(), predictor.bias(), confused);
    }

    private double angle(int first, int second) {
        int materials = materials().size();
        return Vectors.angle(
                forwardModel.at(Vectors.corner(materials, first)), forwardModel.at(Vectors.corner(materials, second)));
    }

    private double nearestAngle(int material) {
        return IntStream.range(0, materials().size())
                .filter(other -> other != material)
                .mapToDouble(other -> angle(material, other))
                .min()
                .orElseThrow();
    }

    private Calibration with(DiagnosticLimits limits, double[] bias, List<String> moreNotes) {
        Predictor changed = new Predictor(predictor.estimator(), limits, bias);
        List<String> all = Stream.concat(notes.stream(), moreNotes.stream()).toList();
        return new Calibration(identity, basis, selection, changed, forwardModel, merit, all);
    }
}
