package io.beltmix.adapters.text;

import io.beltmix.adapters.format.Axis;
import io.beltmix.adapters.format.Block;
import io.beltmix.adapters.format.Explanation;
import io.beltmix.adapters.format.Quantity;
import io.beltmix.adapters.format.ReadOptions;
import io.beltmix.adapters.format.Source;
import io.beltmix.adapters.format.TextHints;
import io.beltmix.adapters.format.WavelengthUnit;
import io.beltmix.adapters.sheet.Labels;
import io.beltmix.adapters.sheet.Likeness;
import io.beltmix.adapters.sheet.NumberList;
import io.beltmix.adapters.sheet.Titles;
import io.beltmix.unmixing.spectrum.BadInputException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Chooses the axis and the spectra among the columns of a text export. */
final class ColumnSpectra {
    private static final List<String> SED_FORMS =
            List.of("Reflect. %", "Reflect. [1.0]", "Tgt./Ref. %", "Tgt./Ref.", "-log Reflect.");
    private static final int COLUMNS_SHOWN = 8;
    private static final Pattern OTHER_AXIS =
            Pattern.compile("(?iu)^(energy|raman|frequency)|^time ?[(\\[]|[(\\[](ev|[tg]?hz|å)[)\\]]|[aå]ngstr[oö]m");

    private final Source source;
    private final DataRows data;
    private final Preamble preamble;
    private final ReadOptions options;
    private final List<TitledColumn> columns;
    private final Map<Integer, double[]> parsed = new HashMap<>();
    private @Nullable Quantity labelled;

    ColumnSpectra(Source source, DataRows data, Preamble preamble, ReadOptions options) {
        this.source = source;
        this.data = data;
        this.preamble = preamble;
        this.options = options;
        columns = data.columns().stream()
                .map(index -> new TitledColumn(index, preamble.title(index)))
                .toList();
    }

    List<Block> blocks() {
        TitledColumn wavelength = wavelength();
        explainRows(wavelength);
        Axis axis = axis(wavelength);
        List<TitledColumn> others = columns.stream()
                .filter(column -> !column.equals(wavelength) && !repeatsAxis(column, wavelength))
                .toList();
        List<TitledColumn> measured = options.hints()
                .valueColumn()
                .map(wanted -> List.of(asked(wanted, others)))
                .orElseGet(() -> measured(others, wavelength));
        // A file's own result can include the maker's detector matching, so it goes before a ratio of its signals.
        List<TitledColumn> results = results(measured);
        Optional<TitledColumn> white = TitledColumn.Role.WHITE.among(measured);
        Optional<TitledColumn> target = TitledColumn.Role.TARGET.among(measured);
        if (results.isEmpty() && white.isPresent() && target.isPresent()) {
            Optional<TitledColumn> dark = TitledColumn.Role.DARK.among(measured);
            if (measured.size() > (dark.isPresent() ? 3 : 2)) {
                options.warn("Of the columns of values, only " + target.get()
                        + " was read as a target. --value-column reads another.");
            }
            return List.of(ratio(axis, target.get(), white.get(), dark));
        }
        List<TitledColumn> spectra = results.isEmpty() ? withoutUntitledExtras(measured) : distinct(results);
        List<TitledColumn> unnamed = measured.stream()
                .filter(column -> !results.isEmpty() && !column.isKnown() && !results.contains(column))
                .toList();
        if (!unnamed.isEmpty()) {
            options.warn("Only columns whose titles name a quantity were read, and not " + shown(unnamed)
                    + ". --value-column reads another.");
        }
        explainColumns(spectra, others);
        boolean alike = spectra.stream().map(TitledColumn::title).distinct().count() == 1;
        List<Block> blocks = new ArrayList<>();
        for (TitledColumn column : spectra) {
            String above = alike ? preamble.nameAbove(column.index()) : "";
            String name = above.isEmpty() ? column.title() : above;
            blocks.add(Block.spectrum(
                    spectra.size() > 1 ? name : source.name(), axis, quantity(column, spectra.size()), values(column)));
        }
        long masked = spectra.stream()
                .flatMapToDouble(column -> Arrays.stream(values(column)))
                .filter(Double::isNaN)
                .count();
        if (masked > 0) {
            options.explain(Explanation.Topic.MASKED, "Empty cells and fill values are masked, " + masked + " in all.");
        }
        return blocks;
    }

    /** The columns that name a quantity. Where one only has the word in its name, the other names count as well. */
    private static List<TitledColumn> results(List<TitledColumn> measured) {
        List<TitledColumn> results =
                measured.stream().filter(TitledColumn::isResult).toList();
        boolean names = !results.isEmpty()
                && results.stream()
                        .allMatch(column -> column.quantity().equals(Optional.of(Quantity.PRESUMED))
                                && Labels.alone(column.title()).isEmpty());
        return names
                ? measured.stream()
                        .filter(column -> column.isResult() || !column.isKnown())
                        .toList()
                : results;
    }

    /** The column with the title of an axis, or else the first that does not merely count the rows. */
    private TitledColumn wavelength() {
        TitledColumn first = columns.get(0);
        double[] next = values(columns.get(1));
        boolean second = counts(first) && columns.size() > 2 && Likeness.of(next) != Likeness.NONE && next[0] >= 100;
        return columns.stream()
                .filter(column -> Titles.namesAxis(column.title()) && data.mayBeAxis(column.index()))
                .findFirst()
                .orElse(second ? columns.get(1) : first);
    }

    private boolean counts(TitledColumn column) {
        return values(column)[0] <= 1 && Likeness.countsUp(values(column));
    }

    private Axis axis(TitledColumn wavelength) {
        double[] positions = values(wavelength);
        Optional<WavelengthUnit> unit = preamble.unit(wavelength.index());
        boolean counts = counts(wavelength) || wavelength.isCounter();
        if (counts && options.hints().wavelengths().isPresent()) {
            return NumberList.beside(options.hints().wavelengths().get()).asAxis(positions.length, options);
        }
        if (counts(wavelength) && (wavelength.isCounter() || positions[0] == 0)) {
            throw new BadInputException("Column " + wavelength
                    + " counts the rows, and no title gives wavelengths. Add --wavelengths FILE with one a line.");
        }
        if (OTHER_AXIS.matcher(wavelength.title()).find()
                && unit.or(options::wavelengthUnit).isEmpty()) {
            throw new BadInputException("The axis is titled " + wavelength
                    + ". Export it in nm, um or cm-1, or if it is, add --wavelength-unit.");
        }
        boolean titled = Titles.namesAxis(wavelength.title()) || unit.isPresent();
        boolean wide = columns.size() > Math.max(Likeness.BEYOND_DOUBT, positions.length);
        boolean told = options.hints().spectraIn().equals(Optional.of(TextHints.Orientation.COLUMNS));
        boolean unlike = wavelength.isCounter()
                || (Likeness.of(positions) == Likeness.FAINT && positions[0] < Likeness.MIN_NM && columns.size() > 2)
                || Titles.namesSamples(wavelength.title())
                || wide
                || (Likeness.of(positions) == Likeness.NONE && columns.size() > 2);
        Likeness likeness = Likeness.of(positions);
        if (!told && (titled ? wide && likeness.compareTo(Likeness.FAIR) < 0 : unlike && likeness != Likeness.STRONG)) {
            throw data.rows()
                    .get(0)
                    .fault("Neither the titles nor column " + (wavelength.index() + 1) + " look like wavelengths. "
                            + "Title the columns by wavelength, such as 1400, or "
                            + "if this column has them, add --spectra-in columns.");
        }
        return Axis.of(positions, unit, options);
    }

    /** Some instruments give each spectrum of a file a column of wavelengths, or give the axis in a second unit. */
    private boolean repeatsAxis(TitledColumn column, TitledColumn axis) {
        boolean sameTitle = !axis.title().isEmpty() && column.title().equalsIgnoreCase(axis.title());
        if (!sameTitle && !Titles.namesAxis(column.title())) {
            return false;
        }
        Optional<WavelengthUnit> unit = WavelengthUnit.in(column.title());
        if (unit.isPresent() && !unit.equals(WavelengthUnit.in(axis.title()))) {
            return true;
        }
        boolean same = Arrays.equals(values(column), values(axis));
        if (!same && (sameTitle || Likeness.of(values(column)) == Likeness.STRONG)) {
            throw new BadInputException("Column " + (column.index() + 1) + " has other wavelengths than column "
                    + (axis.index() + 1) + ". Export each spectrum to a file of its own.");
        }
        return same;
    }

    private TitledColumn asked(String wanted, List<TitledColumn> others) {
        int index = Titles.column(
                IntStream.range(0, data.rows().get(0).width())
                        .mapToObj(preamble::title)
                        .toList(),
                wanted,
                "--value-column");
        return others.stream()
                .filter(column -> column.index() == index)
                .findFirst()
                .orElseThrow(() -> new BadInputException(
                        "Column " + (index + 1) + " holds no values. Give --value-column another."));
    }

    /** A mean is left out beside the spectra that it is the mean of, unless it is picked by its name. */
    private List<TitledColumn> measured(List<TitledColumn> others, TitledColumn wavelength) {
        Predicate<TitledColumn> picked =
                column -> !source.pick().isEmpty() && column.title().equalsIgnoreCase(source.pick());
        List<TitledColumn> spectra = others.stream()
                .filter(picked.or(column -> !column.isNoSpectrum()))
                .filter(column -> column.index() > wavelength.index() || !counts(column))
                .toList();
        List<TitledColumn> samples = spectra.stream()
                .filter(picked.or(column -> !Titles.namesMean(column.title()) && !Titles.namesSpread(column.title())))
                .toList();
        Set<TitledColumn> kept = Set.copyOf(
                samples.isEmpty()
                        ? spectra.stream()
                                .sorted(Comparator.comparing(column -> !Titles.namesMean(column.title())))
                                .limit(1)
                                .toList()
                        : samples);
        List<TitledColumn> summaries = others.stream()
                .filter(column -> !kept.contains(column)
                        && (Titles.namesMean(column.title())
                                || (kept.size() > 1 && Titles.namesSpread(column.title()))))
                .toList();
        if (!summaries.isEmpty()) {
            options.warn("A summary is no sample, so column " + shown(summaries)
                    + " was left out. --value-column reads it.");
        }
        return spectra.stream().filter(kept::contains).toList();
    }

    private Block ratio(Axis axis, TitledColumn target, TitledColumn white, Optional<TitledColumn> dark) {
        options.explain(Explanation.Topic.NAMES, "The one spectrum has the file's name.");
        if (options.asStored()) {
            return Block.spectrum(source.name(), axis, Quantity.SIGNAL, values(target));
        }
        options.warn("The file has no reflectance column, so it was derived as target over reference.");
        options.explain(
                Explanation.Topic.QUANTITY,
                "Reflectance is column " + target + " over column " + white
                        + dark.map(column -> ", each less column " + column).orElse("") + ".");
        double longer = SignalTimes.ratio(data.preamble(), target, white);
        if (longer != 1) {
            String sentence = "The target had " + (float) longer
                    + " times the exposure of the white reference, so the ratio was divided by that.";
            options.warn(sentence + (dark.isPresent() ? " The one dark signal served both." : ""));
            options.explain(Explanation.Topic.QUANTITY, sentence);
        }
        double[] floor = dark.map(this::values).orElse(new double[data.rows().size()]);
        double[] reference = values(white);
        double[] scaled = IntStream.range(0, floor.length)
                .mapToDouble(band -> reference[band] + (longer - 1) * (reference[band] - floor[band]))
                .toArray();
        return Block.ratio(source.name(), axis, values(target), scaled, floor);
    }

    private Quantity quantity(TitledColumn column, int spectra) {
        if (data.hasPercentSigns(column.index())) {
            return Quantity.FRACTION;
        }
        Optional<Quantity> titled = column.quantity();
        if (titled.isPresent()) {
            return titled.get();
        }
        if (labelled == null) {
            labelled = preamble.quantity(options);
        }
        boolean letter = spectra == 1
                && labelled.equals(Quantity.PRESUMED)
                && column.title().matches("[(\\[]?(A|AU)[)\\]]?");
        return letter
                ? Labels.inDoubt("The title " + column + " may be a name, or stand for absorbance.", options)
                : labelled;
    }

    /** A .sed file can give its one spectrum in several forms, of which the maker's reflectance is the best. */
    private static List<TitledColumn> distinct(List<TitledColumn> results) {
        boolean forms = results.stream().allMatch(column -> SED_FORMS.contains(column.title()));
        return forms
                ? results.stream()
                        .sorted(Comparator.comparingInt(column -> SED_FORMS.indexOf(column.title())))
                        .limit(1)
                        .toList()
                : results;
    }

    /** The USGS and RELAB put a standard deviation, with no title, after the value. */
    private List<TitledColumn> withoutUntitledExtras(List<TitledColumn> measured) {
        if (measured.isEmpty()) {
            throw new BadInputException(
                    "No column holds a spectrum. Title one 'Reflectance', or name it with --value-column.");
        }
        List<TitledColumn> titled =
                measured.stream().filter(column -> !column.title().isEmpty()).toList();
        if (!titled.isEmpty() || measured.size() == 1) {
            return titled.isEmpty() ? measured : titled;
        }
        if (data.rows().stream()
                .allMatch(row -> measured.stream()
                        .allMatch(column -> row.cell(column.index()).matches("-?\\d*")))) {
            throw new BadInputException(
                    "The columns have no titles and hold whole numbers, as if decimal commas had split them. "
                            + "Export with another separator, or name the spectrum with --value-column.");
        }
        if (measured.size() > 2) {
            throw new BadInputException(
                    "There are " + measured.size() + " columns of values, and no titles to say what they are. "
                            + "Add a row of titles, such as 'Wavelength' and a name "
                            + "for each spectrum, or name one with --value-column.");
        }
        options.warn("The third column has no title and was left out. If it is a spectrum, add a row of titles.");
        return measured.subList(0, 1);
    }

    private void explainRows(TitledColumn wavelength) {
        long first = data.rows().get(0).line();
        long last = data.rows().get(data.rows().size() - 1).line();
        options.explain(
                Explanation.Topic.LAYOUT,
                "Lines " + first + " to " + last + " each hold a wavelength, in column " + wavelength + ".");
        if (!data.preamble().isEmpty()) {
            options.explain(
                    Explanation.Topic.SKIPPED,
                    "The lines above line " + first + " were read only for titles and labels.");
        }
        if (!data.remarks().isEmpty()) {
            options.explain(Explanation.Topic.SKIPPED, "The lines below line " + last + " were read only for labels.");
        }
    }

    private void explainColumns(List<TitledColumn> spectra, List<TitledColumn> others) {
        options.explain(
                Explanation.Topic.NAMES,
                spectra.size() == 1
                        ? "The one spectrum, in column " + spectra.get(0) + ", has the file's name."
                        : "The " + spectra.size() + " spectra are named by the titles of their columns.");
        spectra.stream()
                .filter(column -> column.quantity().isPresent())
                .limit(1)
                .forEach(column -> options.explain(
                        Explanation.Topic.QUANTITY,
                        "The title " + column + " says that its values are "
                                + column.quantity().orElseThrow().inWords() + "."));
        Set<TitledColumn> read = Set.copyOf(spectra);
        List<TitledColumn> left =
                others.stream().filter(column -> !read.contains(column)).toList();
        if (!left.isEmpty()) {
            options.explain(Explanation.Topic.SKIPPED, "These columns were not read as spectra: " + shown(left) + ".");
        }
    }

    private static String shown(List<TitledColumn> some) {
        return some.stream().limit(COLUMNS_SHOWN).map(TitledColumn::toString).collect(Collectors.joining(", "))
                + (some.size() > COLUMNS_SHOWN ? " and more" : "");
    }

    private double[] values(TitledColumn column) {
        return parsed.computeIfAbsent(column.index(), data::values);
    }
}
