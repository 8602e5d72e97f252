package io.beltmix.unmixing;

import io.beltmix.unmixing.algebra.Vectors;
import io.beltmix.unmixing.learning.Interpolator;
import io.beltmix.unmixing.learning.calibration.Analyser;
import io.beltmix.unmixing.learning.calibration.Basis;
import io.beltmix.unmixing.learning.calibration.Origin;
import io.beltmix.unmixing.learning.calibration.Outlook;
import io.beltmix.unmixing.learning.calibration.Placement;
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

    private final Origin origin;
    private final Basis basis;
    private final Placement placement;
    private final Analyser analyser;
    private final Interpolator interpolator;
    private final Outlook outlook;
    private final List<String> notes;

    Calibration(
            Origin origin,
            Basis basis,
            Placement placement,
            Analyser analyser,
            Interpolator interpolator,
            Outlook outlook,
            List<String> notes) {
        this.origin = origin;
        this.basis = basis;
        this.placement = placement;
        this.analyser = analyser;
        this.interpolator = interpolator;
        this.outlook = outlook;
        this.notes = List.copyOf(notes);
    }

    public String method() {
        return origin.method();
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
        return analyser.estimator().extras();
    }

    /** The sensor's bands, which every spectrum must have. */
    public Bands bands() {
        return placement.sensor();
    }

    /** Those of the sensor's bands that count. */
    public Bands usedBands() {
        return placement.used();
    }

    /** What the user should know, in sentences. */
    public List<String> notes() {
        return notes;
    }

    /** For each material, the error to expect of one spectrum, in points. It includes the transfer's. */
    public double[] expectedErrors() {
        return outlook.errors().clone();
    }

    /** For each material, the least share that one spectrum tells from none, in percent. */
    public double[] detectionLimits() {
        return outlook.detectionLimits().clone();
    }

    public boolean knowsBelt() {
        return analyser.criteria().knowsBelt();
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
        return new Unmixer(analyser, placement);
    }

    /** How this sensor would see a composition, at scale 1. Bands that do not count are NaN. */
    public double[] reconstruct(double[] fractions) {
        return placement.spread(interpolator.at(basis.checked(fractions)));
    }

    /** A calibration that also knows the bare belt, from this sensor's spectra of it. */
    public Calibration withBelt(List<double[]> emptyBelt) {
        if (emptyBelt.stream().anyMatch(spectrum -> spectrum.length != bands().count())) {
            throw new BadInputException("The scan of the empty belt must have the sensor's " + bands() + ".");
        }
        List<double[]> used = emptyBelt.stream()
                .map(spectrum -> Vectors.pick(spectrum, placement.places()))
                .toList();
        return with(new Analyser(analyser.estimator(), analyser.criteria().withBelt(used), analyser.bias()), List.of());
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
        double[] bias = Vectors.plus(analyser.bias(), Vectors.scaled(points, 0.01));
        return with(new Analyser(analyser.estimator(), analyser.criteria(), bias), List.of(note));
    }

    public Parameters toParameters() {
        return Parameters.group(
                "calibration",
                origin.toParameters(),
                basis.toParameters(),
                placement.toParameters(),
                analyser.toParameters(),
                interpolator.toParameters(),
                outlook.toParameters(),
                Parameters.of("notes", notes));
    }

    /** Reads a calibration back, and tries it once, so that a damaged one fails here and not in the stream. */
    public static Calibration from(Parameters stored) {
        return Parameters.undamaged(() -> {
            Calibration calibration = new Calibration(
                    Origin.from(stored.part("origin")),
                    Basis.from(stored.part("basis")),
                    Placement.from(stored.part("placement")),
                    Analyser.from(stored.part("analyser"), MethodCatalogue::inversion),
                    Interpolator.from(stored.part("interpolator")),
                    Outlook.from(stored.part("outlook")),
                    stored.texts("notes"));
            int materials = calibration.materials().size();
            calibration
                    .newUnmixer()
                    .unmix(Spectra.of(calibration.reconstruct(Vectors.of(materials, i -> 1.0 / materials))));
            return calibration;
        });
    }

    Origin origin() {
        return origin;
    }

    Basis basis() {
        return basis;
    }

    /** This calibration for a sensor that has its bands at the given places. */
    Calibration onSensor(Bands sensor, int[] places) {
        return new Calibration(origin, basis, new Placement(sensor, places), analyser, interpolator, outlook, notes);
    }

    /** Adds a note on each material that this sensor confuses with another, where the training sensor did not. */
    Calibration comparedWith(Calibration lab) {
        int materials = materials().size();
        List<String> confused = new ArrayList<>();
        for (int i = 0; i < materials; i++) {
            for (int j = 0; j < i; j++) {
                boolean worse = Math.min(outlook.errors()[i], outlook.errors()[j]) > CONFUSED_POINTS
                        && outlook.errors()[i] + outlook.errors()[j]
                                > CONFUSED_TIMES
                                        * (lab.outlook.errors()[i] + lab.outlook.errors()[j]);
                double alike = angle(i, j);
                if (alike < CONFUSED_ANGLE * lab.angle(i, j) || (worse && alike <= nearestAngle(i))) {
                    confused.add(String.format(
                            Locale.ROOT,
                            "%s and %s cannot be told apart on this sensor's bands: expect errors of %.0f"
                                    + " and %.0f points.",
                            materials().get(j),
                            materials().get(i),
                            outlook.errors()[j],
                            outlook.errors()[i]));
                }
            }
        }
        return with(analyser, confused);
    }

    private double angle(int first, int second) {
        int materials = materials().size();
        return Vectors.angle(
                interpolator.at(Vectors.corner(materials, first)), interpolator.at(Vectors.corner(materials, second)));
    }

    private double nearestAngle(int material) {
        return IntStream.range(0, materials().size())
                .filter(other -> other != material)
                .mapToDouble(other -> angle(material, other))
                .min()
                .orElseThrow();
    }

    private Calibration with(Analyser changed, List<String> moreNotes) {
        return new Calibration(
                origin,
                basis,
                placement,
                changed,
                interpolator,
                outlook,
                Stream.concat(notes.stream(), moreNotes.stream()).toList());
    }
}
