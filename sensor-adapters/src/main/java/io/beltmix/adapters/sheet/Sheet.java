package io.beltmix.adapters.sheet;

import io.beltmix.adapters.format.Axis;
import io.beltmix.adapters.format.Block;
import io.beltmix.adapters.format.Quantity;
import io.beltmix.adapters.format.ReadOptions;
import io.beltmix.adapters.format.WavelengthUnit;
import io.beltmix.adapters.table.Numbers;
import io.beltmix.adapters.table.Row;
import io.beltmix.adapters.table.Table;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A table whose header has either a {@code file} column or one column a wavelength. */
public final class Sheet {
    private static final Pattern FILE = Pattern.compile("(?i)\\W*(file([ _]?(name|path))?|path)");
    private static final Pattern SAMPLE = Pattern.compile("(?i)\\W*(sample([ _]?(name|id|no\\.?))?|name)");
    private static final Pattern AXIS = Pattern.compile("(?i)\\W*(wave|wvl).*");
    private static final Pattern UNIT = Pattern.compile("(?i)[(\\[]?(|-|(wt\\.? ?)?%|nm|units?)[)\\]]?");
    private static final int TITLE_ROWS = 5;
    private static final int WAVELENGTHS_BEYOND_DOUBT = 8;

    private final Path path;
    private final Table table;
    private final Row header;
    private final Wavelengths wavelengths;
    private final int fileColumn;
    private final int nameColumn;
    private final Quantity quantity;
    private @Nullable Axis axis;

    private Sheet(Path path, Table table, Row header, List<Row> titles) {
        this.path = path;
        this.table = table;
        this.header = header;
        wavelengths = Wavelengths.in(header);
        fileColumn = column(FILE);
        nameColumn = column(SAMPLE);
        // A title may or may not be about the values, and absorbance looks just like reflectance.
        boolean doubt =
                titles.stream().anyMatch(title -> Quantity.in(title.text()).equals(Optional.of(Quantity.ABSORBANCE)));
        quantity = doubt ? Quantity.UNKNOWN : Quantity.PRESUMED;
    }

    /** The sheet in a table, ready to give its first sample, or nothing if the table is of another kind. */
    public static Optional<Sheet> find(Path path, Table table) {
        List<Row> head = table.head();
        for (int i = 0; i < head.size(); i++) {
            Row row = head.get(i);
            Sheet sheet = new Sheet(path, table, row, head.subList(Math.max(0, i - TITLE_ROWS), i));
            if (sheet.isHeaderOf(head.subList(i + 1, head.size()))) {
                IntStream.rangeClosed(0, i).forEach(passed -> table.next());
                return Optional.of(sheet);
            }
            if (row.isNumber(0) && row.isNumber(1)) {
                break;
            }
        }
        return Optional.empty();
    }

    /** The sheet in a table that cannot be looked ahead in, or nothing if it ends before its first row. */
    public static Optional<Sheet> live(Path name, Table table) {
        return Optional.ofNullable(table.next()).map(header -> {
            Sheet sheet = new Sheet(name, table, header, List.of());
            if (!sheet.isHeaderOf(List.of())) {
                throw header.fault("The first row must be a header, such as 'sample,400,410,420' or 'file'.");
            }
            return sheet;
        });
    }

    /** The next sample's row, or null at the end. */
    public @Nullable Row next() {
        Row row = table.next();
        while (row != null && (isRemark(row) || row.cells().equals(header.cells()))) {
            row = table.next();
        }
        return row;
    }

    public Row header() {
        return header;
    }

    /** The first column with such a title, or -1. */
    public int column(Pattern title) {
        return IntStream.range(0, header.width())
                .filter(column -> title.matcher(header.cell(column)).matches())
                .findFirst()
                .orElse(-1);
    }

    /** The columns that can be shares or notes. */
    public List<Integer> otherColumns() {
        return columnsWithoutSpectrum().stream()
                .filter(column -> column != fileColumn && column != nameColumn)
                .toList();
    }

    public List<Integer> columnsWithoutSpectrum() {
        return IntStream.range(0, header.width())
                .filter(column -> pointsToFiles() || !wavelengths.has(column))
                .boxed()
                .toList();
    }

    public boolean pointsToFiles() {
        return fileColumn >= 0 && wavelengths.count() < WAVELENGTHS_BEYOND_DOUBT;
    }

    /** The row's {@code sample}, or else its {@code file}, or else its place. */
    public String name(Row row) {
        String named = row.cell(row.cell(nameColumn).isEmpty() ? fileColumn : nameColumn);
        return named.isEmpty() ? path.getFileName() + ":" + row.line() : named;
    }

    /** The file that a row points to. */
    public Path file(Row row) {
        String cell = row.cell(fileColumn);
        if (cell.isEmpty()) {
            throw row.fault("The 'file' cell is empty. Scan the sample and enter the file's name, or remove the row.");
        }
        try {
            return Links.resolve(path, cell);
        } catch (InvalidPathException invalid) {
            throw row.fault("The 'file' cell is not a path on this machine (" + invalid.getReason() + "). Correct it.");
        }
    }

    /** The spectrum that a row holds. */
    public Block block(Row row, ReadOptions options) {
        int[] columns = wavelengths.columns();
        boolean tooLong = row.cells().stream().skip(header.width()).anyMatch(cell -> !cell.isEmpty());
        if (row.width() <= columns[columns.length - 1] || tooLong) {
            throw row.fault("The row has " + row.width() + " cells, and the header has " + header.width()
                    + ". Give it one value for each wavelength.");
        }
        double[] values = Arrays.stream(columns).mapToDouble(row::measurement).toArray();
        boolean percentSigns = Arrays.stream(columns).anyMatch(row::isPercent);
        return Block.spectrum(name(row), axis(options), percentSigns ? Quantity.FRACTION : quantity, values);
    }

    /** What stands in for a row that cannot be read: a spectrum with no values. */
    public Block blank(Row row, ReadOptions options) {
        double[] nothing = new double[wavelengths.count()];
        Arrays.fill(nothing, Double.NaN);
        return Block.spectrum(name(row), axis(options), Quantity.FRACTION, nothing);
    }

    private Axis axis(ReadOptions options) {
        if (axis == null) {
            // Bare titles are nanometres by convention, however far they reach.
            Optional<WavelengthUnit> unit = wavelengths
                    .unit()
                    .or(options::wavelengthUnit)
                    .or(() -> Optional.of(WavelengthUnit.NANOMETRES).filter(nm -> wavelengths.areNanometres()));
            axis = Axis.of(wavelengths.positions(), unit, options);
        }
        return axis;
    }

    /** A comment, a row of units, or a lone cell of prose such as a footer. */
    private boolean isRemark(Row row) {
        if (row.cells().stream().allMatch(cell -> UNIT.matcher(cell).matches())) {
            return true;
        }
        long filled = row.cells().stream().filter(cell -> !cell.isEmpty()).count();
        boolean prose = filled == 1 && row.cell(0).contains(" ") && header.width() > 1;
        if (prose && pointsToFiles() && fileColumn == 0) {
            return !Files.exists(file(row)) && !row.cell(0).matches(".*\\.\\w{1,6}");
        }
        return prose || (row.cell(0).startsWith("#") && 2 * filled <= header.width());
    }

    private boolean isHeaderOf(List<Row> below) {

        if (pointsToFiles()) {
            // The preamble of a text export can have the word too, but no names follow below it.
            long nameless = below.stream()
                    .filter(row -> row.isNumber(fileColumn) || row.width() <= fileColumn)
                    .count();
            return 2 * nameless <= below.size();
        }
        boolean words = otherColumns().stream().anyMatch(column -> !Numbers.isMissing(header.cell(column)));
        int needed = words ? 3 : WAVELENGTHS_BEYOND_DOUBT;
        boolean titled = nameColumn >= 0 || (wavelengths.count() >= needed && wavelengths.areInOrder());
        return titled
                && wavelengths.arePlausible()
                && !AXIS.matcher(header.cell(0)).matches()
                && ((nameColumn >= 0 && wavelengths.count() >= WAVELENGTHS_BEYOND_DOUBT) || isFilled(below));
    }

    private boolean isFilled(List<Row> below) {
        int lastColumn = wavelengths.columns()[wavelengths.count() - 1];
        return below.isEmpty() || below.stream().limit(5).anyMatch(row -> row.isNumber(lastColumn));
    }
}
