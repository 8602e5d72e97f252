package io.beltmix.adapters.text;

import io.beltmix.adapters.format.Axis;
import io.beltmix.adapters.format.Block;
import io.beltmix.adapters.format.Blocks;
import io.beltmix.adapters.format.Format;
import io.beltmix.adapters.format.Quantity;
import io.beltmix.adapters.format.ReadOptions;
import io.beltmix.adapters.format.Source;
import io.beltmix.adapters.format.WavelengthUnit;
import io.beltmix.adapters.table.Table;
import io.beltmix.unmixing.spectrum.BadInputException;
import java.io.IOException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * A table with one row a wavelength: the exports of ASD, Ocean Optics and Avantes, Spectral Evolution's .sed, SVC's
 * .sig, and the libraries of ECOSTRESS, RELAB and the USGS. Columns are chosen by their titles.
 */
public final class TextExport implements Format {
    private static final Pattern FILE_NAME = Pattern.compile("\\S+\\.\\p{Alpha}\\w{1,3}");
    private static final List<String> SED_FORMS =
            List.of("Reflect. %", "Reflect. [1.0]", "Tgt./Ref. %", "Tgt./Ref.", "-log Reflect.");
    private static final Pattern WHITE = role("ref|reference|white");
    private static final Pattern DARK = role("dark");
    private static final Pattern TARGET = role("sample|target|scope");
    private static final Pattern NO_SPECTRUM =
            Pattern.compile("(?i)\\W*(chan\\.?#|band|pixel|index|id|no|fwhm|sd|notes?|comments?|remarks?"
                    + "|(std|stdev|standard dev|err|uncertainty).*|.*[ _(](sd|std|stdev|error|uncertainty))\\W*");

    private record Column(int index, String title) {
        Optional<Quantity> quantity() {
            return FILE_NAME.matcher(title).matches() ? Optional.empty() : Quantity.in(title);
        }

        boolean isResult() {
            return quantity()
                    .filter(named -> named.kind() != Quantity.Kind.SIGNAL)
                    .isPresent();
        }
    }

    @Override
    public boolean recognises(Source source) throws IOException {
        return source.text().isPresent() || Table.isWorkbook(source.path());
    }

    @Override
    public Blocks read(Source source, ReadOptions options) throws IOException {
        DataRows data = DataRows.find(Table.read(source.path()), options);
        Preamble preamble = new Preamble(data.preamble(), data.rows().get(0).width());
        int claimed = preamble.count().orElse(data.rows().size());
        if (claimed != data.rows().size()) {
            throw new BadInputException("The header announces " + claimed + " rows, and "
                    + data.rows().size() + " follow. Copy or export the file again.");
        }
        List<Column> columns = data.columns().stream()
                .map(index -> new Column(index, preamble.title(index)))
                .toList();
        Column wavelength = titled(columns, Preamble.AXIS_TITLE).orElse(columns.get(0));
        Optional<WavelengthUnit> unit = preamble.unit(wavelength.index())
                .or(() -> preamble.bareCount().map(relab -> WavelengthUnit.NANOMETRES));
        Axis axis = Axis.of(data.values(wavelength.index()), unit, options);
        List<Column> measured = columns.stream()
                .filter(column -> !column.equals(wavelength)
                        && !repeatsAxis(column, wavelength, data)
                        && !NO_SPECTRUM.matcher(column.title()).matches())
                .toList();
        return Blocks.of(source, blocks(source, data, preamble, axis, measured, options));
    }

    /** Some instruments give each spectrum of a file a column of wavelengths. */
    private static boolean repeatsAxis(Column column, Column axis, DataRows data) {
        boolean repeats = !axis.title().isEmpty() && column.title().equalsIgnoreCase(axis.title());
        if (repeats && !Arrays.equals(data.values(column.index()), data.values(axis.index()))) {
            throw new BadInputException("Column " + (column.index() + 1) + " has other wavelengths than column "
                    + (axis.index() + 1) + ". Export each spectrum to a file of its own.");
        }
        return repeats;
    }

    private static List<Block> blocks(
            Source source, DataRows data, Preamble preamble, Axis axis, List<Column> measured, ReadOptions options) {
        // A file's own result can include the maker's detector matching, so it goes before a ratio of its signals.
        List<Column> results = measured.stream().filter(Column::isResult).toList();
        Optional<Column> white = titled(measured, WHITE);
        Optional<Column> target = titled(measured, TARGET);
        if (results.isEmpty() && white.isPresent() && target.isPresent()) {
            double[] signal = data.values(target.get().index());
            if (options.asStored()) {
                return List.of(Block.spectrum(source.name(), axis, Quantity.SIGNAL, signal));
            }
            options.warn("The file has no reflectance column, so it was derived as target over reference.");
            double[] dark = titled(measured, DARK)
                    .map(column -> data.values(column.index()))
                    .orElse(new double[signal.length]);
            return List.of(Block.ratio(
                    source.name(), axis, signal, data.values(white.get().index()), dark));
        }
        List<Column> spectra = results.isEmpty() ? withoutUntitledExtras(measured, options) : distinct(results);
        return spectra.stream()
                .map(column -> Block.spectrum(
                        spectra.size() == 1 ? source.name() : column.title(),
                        axis,
                        data.hasPercentSigns(column.index())
                                ? Quantity.FRACTION
                                : column.quantity().orElseGet(preamble::quantity),
                        data.values(column.index())))
                .toList();
    }

    /** A .sed file can give its one spectrum in several forms, of which the maker's reflectance is the best. */
    private static List<Column> distinct(List<Column> results) {
        boolean forms = results.stream().allMatch(column -> SED_FORMS.contains(column.title()));
        return forms
                ? results.stream()
                        .sorted(Comparator.comparingInt(column -> SED_FORMS.indexOf(column.title())))
                        .limit(1)
                        .toList()
                : results;
    }

    /** The USGS and RELAB put a standard deviation, with no title, after the value. */
    private static List<Column> withoutUntitledExtras(List<Column> measured, ReadOptions options) {
        if (measured.isEmpty()) {
            throw new BadInputException("No column holds a spectrum. Title one 'Reflectance'.");
        }
        List<Column> titled =
                measured.stream().filter(column -> !column.title().isEmpty()).toList();
        if (titled.isEmpty() && measured.size() > 2) {
            throw new BadInputException("There are " + measured.size() + " columns of values, and no titles to say "
                    + "what they are. Add a row of titles, such as 'Wavelength' and a name for each spectrum.");
        }
        if (titled.isEmpty() && measured.size() == 2) {
            options.warn("The third column has no title and was left out. If it is a spectrum, add a row of titles.");
        }
        return titled.isEmpty() ? measured.subList(0, 1) : titled;
    }

    private static Optional<Column> titled(List<Column> columns, Pattern title) {
        return columns.stream()
                .filter(column -> title.matcher(column.title()).find())
                .findFirst();
    }

    /** Titles such as {@code Dark [counts]} and {@code Norm. DN (Ref.)}, but not a sample named {@code Dark clay}. */
    private static Pattern role(String words) {
        return Pattern.compile("(?i)^(" + words + ")\\.?\\s*([(\\[].*)?$|\\((" + words + ")\\.?\\)$");
    }
}
