package io.beltmix.console.terminal;

import io.beltmix.adapters.table.CsvOut;
import io.beltmix.unmixing.reading.Reading;
import io.beltmix.unmixing.reading.Readings;
import java.io.PrintWriter;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntFunction;

/**
 * The columns of a reading in CSV: shares, their deviations, status, scale, residual, counts, and the method's extras.
 * A reading with no shares has empty cells, so that nobody can take it for a measurement.
 */
public record ResultRows(List<String> materials, List<String> extras) {
    private static final int DECIMALS = 4;

    /** Prints the header with the first rows, so that a run which fails at once prints nothing. */
    public Consumer<String> printer(PrintWriter out) {
        CsvOut pending = titles(new CsvOut().text("sample")).endRow();
        return rows -> out.append(pending.take()).append(rows);
    }

    public String row(String sample, Reading reading) {
        return cells(new CsvOut().text(sample), reading).endRow().take();
    }

    /** One row for each pixel. */
    public String rows(IntFunction<String> sampleOfPixel, Readings readings) {
        CsvOut csv = new CsvOut(readings.pixels() * (sampleOfPixel.apply(0).length() + 32 + 16 * materials.size()));
        for (int pixel = 0; pixel < readings.pixels(); pixel++) {
            cells(csv.text(sampleOfPixel.apply(pixel)), readings.reading(pixel)).endRow();
        }
        return csv.take();
    }

    /** Adds the titles of {@link #cells} to a row. */
    public CsvOut titles(CsvOut csv) {
        csv.texts(materials);
        materials.forEach(material -> csv.text(material + "_sd"));
        return csv.texts(List.of("status", "scale", "residual", "masked_bands", "good_pixels", "pixels"))
                .texts(extras);
    }

    public CsvOut cells(CsvOut csv, Reading reading) {
        boolean known = reading.status().hasShares();
        numbers(csv, known, reading.shares());
        numbers(csv, known, reading.deviations());
        csv.text(reading.status().word());
        numbers(csv, known, reading.scale(), reading.residual());
        csv.number(reading.maskedBands(), 0)
                .number((double) reading.goodPixels(), 0)
                .number((double) reading.pixels(), 0);
        numbers(csv, known, reading.extras());
        return csv;
    }

    private static void numbers(CsvOut csv, boolean known, double... values) {
        for (double value : values) {
            csv.number(known ? value : Double.NaN, DECIMALS);
        }
    }
}
