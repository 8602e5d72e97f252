package io.beltmix.unmixing.learning.assay;

import io.beltmix.unmixing.algebra.Matrices;
import io.beltmix.unmixing.algebra.Vectors;
import io.beltmix.unmixing.learning.calibration.BandSelection;
import io.beltmix.unmixing.learning.trust.Screening;
import io.beltmix.unmixing.parameters.Parameters;
import io.beltmix.unmixing.spectrum.Assays;
import io.beltmix.unmixing.spectrum.BadInputException;
import io.beltmix.unmixing.spectrum.Bands;
import io.beltmix.unmixing.spectrum.KnownSample;
import io.beltmix.unmixing.spectrum.KnownSamples;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Checks a user's assayed samples, brings them to the bands that count, and stores them. */
public final class AssaySheets {

    private static final int LEAST_BANDS = 3;
    private static final int LEAST_GROUPS = 5; // One for each fold of the cross-validation.
    private static final double MOST_DEAD = 0.1; // A band that is dead in more of the rows is left out. By judgement.
    private static final double LARGEST = 1e15; // Its square must fit in single precision.

    private AssaySheets() {}

    /** Those of the given bands that have a value in nearly all rows. */
    public static BandSelection working(KnownSamples sheet, IntStream bands) {
        List<KnownSample> rows = sheet.samples();
        int[] places = bands.filter(band -> rows.stream()
                                .mapToDouble(row -> row.reflectance()[band])
                                .filter(value -> value == 0 || !Double.isFinite(value))
                                .count()
                        <= MOST_DEAD * rows.size())
                .toArray();
        if (places.length < LEAST_BANDS) {
            throw new BadInputException("The range holds " + places.length + " usable bands of the samples' "
                    + sheet.bands() + ", and assays need at least " + LEAST_BANDS + ". Widen the range.");
        }
        return new BandSelection(sheet.bands(), places);
    }

    /** The rows on the selected bands, with any dead band bridged. */
    public static KnownSamples on(KnownSamples sheet, BandSelection selection) {
        return withSpectra(
                sheet,
                selection.used(),
                row -> Screening.bridged(Vectors.pick(row.reflectance(), selection.places()))
                        .filter(spectrum -> Vectors.sum(spectrum) > 0 && Vectors.norm(spectrum) < LARGEST)
                        .orElseThrow(() -> new BadInputException(
                                "Sample " + row.name() + " has no usable signal: it is dark, or more than a tenth of "
                                        + "its bands have no value. Scan it again, or remove its row.")));
    }

    public static KnownSamples withSpectra(KnownSamples sheet, Bands bands, Function<KnownSample, double[]> spectrum) {
        return new KnownSamples(
                sheet.materials(),
                sheet.assays(),
                bands,
                sheet.samples().stream()
                        .map(row -> new KnownSample(
                                row.name(), row.group(), row.shares(), row.assays(), spectrum.apply(row), List.of()))
                        .toList());
    }

    static boolean hasAssay(KnownSample row) {
        return Arrays.stream(row.assays()).anyMatch(value -> !Double.isNaN(value));
    }

    /** The rows that have an assay, with no shares. Each assay must have enough of them to be learnt and tested. */
    static KnownSamples forTraining(KnownSamples sheet) {
        AssaySet set = AssaySet.of(sheet);
        for (int assay = 0; assay < set.assays(); assay++) {
            String title = sheet.assays().get(assay);
            int[] rows = set.known(assay);
            int groups = set.grouped(rows).size();
            if (groups < LEAST_GROUPS) {
                throw new BadInputException("The assay " + title + " is known for " + groups
                        + " independent samples, and it needs at least " + LEAST_GROUPS
                        + ". Rows of one name or one group count once. Add samples, or leave the assay out.");
            }
            checkValues(sheet, assay);
            if (Arrays.stream(set.values(assay, rows)).distinct().count() < 2) {
                throw new BadInputException(
                        "Every sample has the same " + title + ", so nothing can be learnt about it. Add samples "
                                + "in which it varies, or leave the assay out.");
            }
        }
        return new KnownSamples(
                List.of(),
                sheet.assays(),
                sheet.bands(),
                sheet.samples().stream()
                        .filter(AssaySheets::hasAssay)
                        .map(row -> new KnownSample(
                                row.name(), row.group(), new double[0], row.assays(), row.reflectance(), List.of()))
                        .toList());
    }

    private static void checkValues(KnownSamples sheet, int assay) {
        for (KnownSample row : sheet.samples()) {
            if (Math.abs(row.assays()[assay]) > LARGEST) {
                throw new BadInputException("Sample " + row.name() + " has " + row.assays()[assay] + " for "
                        + sheet.assays().get(assay) + ". Correct it, or leave it blank.");
            }
        }
    }

    /**
     * A sheet's rows with the given assays, in their order. One that the sheet lacks is unknown, and others are
     * dropped.
     */
    public static KnownSamples aligned(KnownSamples sheet, List<String> assays) {
        int[] columns = assays.stream().mapToInt(title -> column(sheet, title)).toArray();
        Arrays.stream(columns).filter(column -> column >= 0).forEach(column -> checkValues(sheet, column));
        return new KnownSamples(
                List.of(),
                assays,
                sheet.bands(),
                sheet.samples().stream()
                        .map(row -> new KnownSample(
                                row.name(),
                                row.group(),
                                new double[0],
                                Vectors.of(columns.length, i -> columns[i] < 0 ? Double.NaN : row.assays()[columns[i]]),
                                row.reflectance(),
                                List.of()))
                        .toList());
    }

    private static int column(KnownSamples sheet, String title) {
        List<String> titles = sheet.assays();
        return titles.contains(title)
                ? titles.indexOf(title)
                : IntStream.range(0, titles.size())
                        .filter(i -> Assays.same(titles.get(i), title))
                        .findFirst()
                        .orElse(-1);
    }

    /** The spectra are stored by the given function, under the name that it is given. */
    public static Parameters toParameters(KnownSamples sheet, BiFunction<String, double[][], Parameters> spectra) {
        List<KnownSample> rows = sheet.samples();
        return Parameters.group(
                "samples",
                Parameters.of("materials", sheet.materials()),
                Parameters.of("assays", sheet.assays()),
                Parameters.of("wavelengthsNm", sheet.bands().wavelengthsNm()),
                Parameters.of("names", rows.stream().map(KnownSample::name).toList()),
                Parameters.of("groups", rows.stream().map(KnownSample::group).toList()),
                Parameters.of(
                        "shares",
                        Matrices.of(
                                rows,
                                row -> Arrays.copyOf(
                                        row.shares(), sheet.materials().size()))),
                Parameters.of("values", Matrices.of(rows, KnownSample::assays)),
                spectra.apply("spectra", Matrices.of(rows, KnownSample::reflectance)));
    }

    public static KnownSamples from(Parameters stored, BiFunction<Parameters, String, double[][]> spectra) {
        List<String> names = stored.texts("names");
        List<String> groups = stored.texts("groups");
        double[][] shares = stored.matrix("shares");
        double[][] values = stored.matrix("values");
        double[][] reflectance = spectra.apply(stored, "spectra");
        return new KnownSamples(
                stored.texts("materials"),
                stored.texts("assays"),
                Bands.ofNm(stored.vector("wavelengthsNm")),
                IntStream.range(0, names.size())
                        .mapToObj(row -> new KnownSample(
                                names.get(row),
                                groups.get(row),
                                shares.length > 0 && Vectors.sum(shares[row]) > 0 ? shares[row] : new double[0],
                                values[row],
                                reflectance[row],
                                List.of()))
                        .toList());
    }
}
