package io.beltmix.console.terminal;

import io.beltmix.adapters.table.CsvOut;
import io.beltmix.unmixing.reading.Reading;
import io.beltmix.unmixing.spectrum.Assays;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The columns of a reading in CSV: shares, their deviations, assays, status, scale, residual, counts, and the method's
 * extras. A reading with no shares has empty cells, so that nobody can take it for a measurement.
 */
public final class ResultRows {
    private static final int DECIMALS = 4;

    private final List<String> materials;
    private final List<String> extras;
    private final int[] assayColumns;
    private final int[] otherColumns;

    public ResultRows(List<String> materials, List<String> extras) {
        this.materials = materials;
        this.extras = extras;
        assayColumns = IntStream.of(Assays.among(extras))
                .flatMap(assay -> IntStream.of(assay, assay + 1))
                .toArray();
        otherColumns = IntStream.range(0, extras.size())
                .filter(extra -> Arrays.binarySearch(assayColumns, extra) < 0)
                .toArray();
    }

    public List<String> materials() {
        return materials;
    }

    public List<String> extras() {
        return extras;
    }

    /** Adds the titles of {@link #cells} to a row. */
    public CsvOut titles(CsvOut csv) {
        csv.texts(materials);
        materials.forEach(material -> csv.text(material + "_sd"));
        IntStream.of(assayColumns).forEach(extra -> csv.text(extras.get(extra)));
        csv.texts(List.of("status", "scale", "residual", "masked_bands", "good_pixels", "pixels"));
        IntStream.of(otherColumns).forEach(extra -> csv.text(extras.get(extra)));
        return csv;
    }

    public CsvOut cells(CsvOut csv, Reading reading) {
        boolean known = reading.status().hasShares();
        numbers(csv, known, reading.shares());
        numbers(csv, known, reading.deviations());
        for (int extra : assayColumns) {
            csv.measured(known ? reading.extras()[extra] : Double.NaN);
        }
        csv.text(reading.status().word());
        numbers(csv, known, reading.scale(), reading.residual());
        csv.number(reading.maskedBands(), 0)
                .number((double) reading.goodPixels(), 0)
                .number((double) reading.pixels(), 0);
        for (int extra : otherColumns) {
            numbers(csv, known, reading.extras()[extra]);
        }
        return csv;
    }

    private static void numbers(CsvOut csv, boolean known, double... values) {
        for (double value : values) {
            csv.number(known ? value : Double.NaN, DECIMALS);
        }
    }
}
