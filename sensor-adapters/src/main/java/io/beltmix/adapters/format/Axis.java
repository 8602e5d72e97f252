package io.beltmix.adapters.format;

import io.beltmix.unmixing.spectrum.BadInputException;
import io.beltmix.unmixing.spectrum.Bands;
import io.beltmix.unmixing.spectrum.Spectra;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The way from a file's own axis, which may fall, repeat or step back, to strictly rising bands in nanometres.
 *
 * <p>Where two detectors overlap, the upper one takes over at its first band. Sorting would interleave them.
 *
 * @param stored for each band, its place in the file
 * @param splicesNm the last wavelength of each detector but the last, as far as the file tells
 */
public record Axis(Bands bands, int[] stored, List<Double> splicesNm) {
    private static final int MAX_DETECTORS = 16;
    private static final double MAX_MICROMETRES = 100;
    private static final double MAX_UNLABELLED_NM = 3400;
    /** The USGS's far-infrared spectra run from 1.1 to 216 µm. */
    private static final double MAX_FAR_MICROMETRES = 250;
    /** Where the middle infrared ends. No axis in nm or cm-1 starts so low and ends so soon. */
    private static final double MAX_FAR_START = 25;
    /** A spectrum in whole micrometres ends at 14 or 15, with the thermal window. */
    private static final int MAX_WHOLE_MICROMETRES = 15;

    /** The unit is the file's; where it names none, the user's; and failing that, the one that the numbers suggest. */
    public static Axis of(double[] positions, Optional<WavelengthUnit> stated, ReadOptions options) {
        return of(positions, stated, Optional.empty(), options);
    }

    /** The same, for a layout whose custom it is to use some unit. That counts only where nobody names one. */
    public static Axis of(
            double[] positions, Optional<WavelengthUnit> stated, Optional<WavelengthUnit> custom, ReadOptions options) {
        requireCount(positions.length);
        Optional<WavelengthUnit> believed = stated.filter(named -> isCredible(named, positions, options));
        WavelengthUnit unit =
                believed.or(options::wavelengthUnit).or(() -> custom).orElseGet(() -> guess(positions));
        if (options.wavelengthUnit().orElse(unit) != unit) {
            options.warn("The file names the unit of its wavelengths, so --wavelength-unit was not applied.");
        }
        Axis axis = ofNm(Arrays.stream(positions).map(unit::toNm).toArray());
        String given = options.wavelengthUnit().isPresent()
                ? "--wavelength-unit says"
                : "its range suggests, since the file names no unit";
        options.explain(
                Explanation.Topic.AXIS,
                "The axis is in " + unit.name().toLowerCase(Locale.ROOT) + ", as "
                        + (believed.isPresent() ? "the file says" : given) + ". It gives " + axis.bands + ".");
        if (axis.stored.length < positions.length) {
            options.explain(
                    Explanation.Topic.AXIS,
                    (positions.length - axis.stored.length) + " of the " + positions.length
                            + " wavelengths were left out, since they are not "
                            + "positive, repeat, or lie where detectors overlap.");
        }
        return axis;
    }

    /** Exports often keep a label after the numbers were converted. No spectrum lies at 2 nm, or at 2000 µm. */
    private static boolean isCredible(WavelengthUnit stated, double[] positions, ReadOptions options) {
        DoubleSummaryStatistics range =
                Arrays.stream(positions).filter(position -> position > 0).summaryStatistics();
        boolean absurd = range.getCount() > 1
                && ((stated == WavelengthUnit.NANOMETRES && range.getMax() < MAX_FAR_START && range.getMin() % 1 > 0)
                        || (stated == WavelengthUnit.MICROMETRES && range.getMin() > MAX_FAR_MICROMETRES));
        if (absurd && options.wavelengthUnit().isEmpty()) {
            throw new BadInputException("The axis is labelled " + stated.name().toLowerCase(Locale.ROOT)
                    + ", and runs from " + (float) range.getMin() + " to " + (float) range.getMax()
                    + ". Add --wavelength-unit with its true unit.");
        }
        return !absurd;
    }

    private static Axis ofNm(double[] nm) {
        List<List<Integer>> detectors = detectors(nm);
        List<Integer> kept = new ArrayList<>();
        List<Double> splicesNm = new ArrayList<>();
        for (List<Integer> detector : detectors) {
            while (!kept.isEmpty() && nm[kept.get(kept.size() - 1)] >= nm[detector.get(0)]) {
                kept.remove(kept.size() - 1);
            }
            if (!kept.isEmpty() && detectors.size() <= MAX_DETECTORS) {
                splicesNm.add(nm[kept.get(kept.size() - 1)]);
            }
            kept.addAll(detector);
        }
        if (kept.isEmpty() || nm.length - kept.size() > 1 + nm.length / 4) {
            throw new BadInputException((nm.length - kept.size()) + " of the " + nm.length + " wavelengths are "
                    + "repeated, out of order or not positive. Give each spectrum one run of wavelengths.");
        }
        return new Axis(
                Bands.ofNm(kept.stream().mapToDouble(place -> nm[place]).toArray()),
                kept.stream().mapToInt(place -> place).toArray(),
                List.copyOf(splicesNm));
    }

    /** Evenly spaced positions, both ends included. */
    public static double[] evenly(double first, double last, long count) {
        return IntStream.range(0, requireCount(count))
                .mapToDouble(i -> first + (last - first) * i / Math.max(1, count - 1))
                .toArray();
    }

    /** Refuses a header's claim before any memory is set aside for it. */
    public static int requireCount(long bands) {
        if (bands < 1 || bands > Bands.MAX_COUNT) {
            throw new BadInputException("The file claims " + bands + " bands, and Beltmix reads 1 to " + Bands.MAX_COUNT
                    + ". If it is not damaged, export it at a lower resolution.");
        }
        return (int) bands;
    }

    public Axis withSplicesNm(List<Double> known) {
        return new Axis(bands, stored, known);
    }

    /** The values of these bands, from values in the file's order. */
    public Spectra arrange(Spectra values) {
        if (stored.length == values.bands() && IntStream.range(0, stored.length).allMatch(i -> stored[i] == i)) {
            return values;
        }
        int pixels = values.pixels();
        float[] arranged = new float[stored.length * pixels];
        for (int band = 0; band < stored.length; band++) {
            System.arraycopy(values.values(), stored[band] * pixels, arranged, band * pixels, pixels);
        }
        return new Spectra(stored.length, pixels, arranged);
    }

    /** The rising runs, lowest first. An axis with very many of them is merely unsorted, and each point is a run. */
    private static List<List<Integer>> detectors(double[] nm) {
        int[] valid = IntStream.range(0, nm.length)
                .filter(place -> nm[place] > 0 && Double.isFinite(nm[place]))
                .toArray();
        long falls = IntStream.range(1, valid.length)
                .filter(i -> nm[valid[i]] < nm[valid[i - 1]])
                .count();
        boolean falling = 2 * falls >= valid.length;
        List<List<Integer>> runs = new ArrayList<>();
        double previous = Double.POSITIVE_INFINITY;
        for (int i = 0; i < valid.length; i++) {
            int place = valid[falling ? valid.length - 1 - i : i];
            if (nm[place] <= previous) {
                runs.add(new ArrayList<>());
            }
            runs.get(runs.size() - 1).add(place);
            previous = nm[place];
        }
        return (runs.size() <= MAX_DETECTORS
                        ? runs.stream()
                        : Arrays.stream(valid).mapToObj(List::of))
                .sorted(Comparator.comparingDouble(run -> nm[run.get(0)]))
                .toList();
    }

    private static WavelengthUnit guess(double[] positions) {
        DoubleSummaryStatistics range =
                Arrays.stream(positions).filter(position -> position > 0).summaryStatistics();
        String runs = "The axis runs from " + (float) range.getMin() + " to " + (float) range.getMax();
        if (positions.length > MAX_WHOLE_MICROMETRES
                && range.getMin() == 1
                && IntStream.range(0, positions.length).allMatch(i -> positions[i] == positions[0] + i)) {
            throw new BadInputException(runs + " in steps of 1, so it counts the bands and gives no wavelengths. "
                    + "Export the wavelengths too or, if these are wavelengths, add --wavelength-unit.");
        }
        if (range.getMax() < MAX_MICROMETRES
                || (range.getMin() < MAX_FAR_START && range.getMax() <= MAX_FAR_MICROMETRES)) {
            return WavelengthUnit.MICROMETRES;
        }
        if (range.getMax() > MAX_UNLABELLED_NM || range.getMin() < MAX_MICROMETRES) {
            throw new BadInputException(runs + ", and the file does not name its unit. Add --wavelength-unit cm-1 for "
                    + "wavenumbers, or --wavelength-unit nm or um.");
        }
        return WavelengthUnit.NANOMETRES;
    }
}
