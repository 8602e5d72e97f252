package io.beltmix.client.text;

import io.beltmix.adapters.table.CsvOut;
import io.beltmix.schemas.MaterialSummary;
import io.beltmix.schemas.Summary;
import java.io.PrintWriter;
import java.util.Objects;

/** Summaries as CSV, with one row for each material. A summary with no good reading has one row, with none. */
public final class SummaryRows {
    private static final String HEADER = "sensor,lot,start,end,closed,readings,good_readings,foreign_readings,"
            + "belt_readings,seconds,seconds_out_of_spec,percent_out_of_spec,calibrations,"
            + "material,mean,spread,min,max,sd,limit_min,limit_max,material_seconds_out_of_spec\n";
    private static final int MATERIAL_COLUMNS = 9;
    private static final int DECIMALS = 4;

    private final PrintWriter out;

    /** Prints the header. */
    public SummaryRows(PrintWriter out) {
        this.out = out;
        out.print(HEADER);
    }

    public void print(Summary summary) {
        CsvOut csv = new CsvOut();
        for (MaterialSummary material : summary.getMaterials()) {
            common(csv, summary)
                    .text(material.getMaterial())
                    .number(material.getMean(), DECIMALS)
                    .number(material.getSpread(), DECIMALS)
                    .number(material.getMin(), DECIMALS)
                    .number(material.getMax(), DECIMALS)
                    .number(material.getUncertainty(), DECIMALS)
                    .significant(material.getLimitMin() > 0 ? material.getLimitMin() : Double.NaN, 10)
                    .significant(material.getLimitMax() < 100 ? material.getLimitMax() : Double.NaN, 10)
                    .number(material.getSecondsOutOfSpec(), 3)
                    .endRow();
        }
        if (summary.getMaterials().isEmpty()) {
            common(csv, summary);
            for (int column = 0; column < MATERIAL_COLUMNS; column++) {
                csv.empty();
            }
            csv.endRow();
        }
        out.print(csv.take());
    }

    private static CsvOut common(CsvOut csv, Summary summary) {
        return csv.text(summary.getSensor())
                .text(Objects.requireNonNullElse(summary.getLot(), ""))
                .text(summary.getStart().toString())
                .text(summary.getEnd().toString())
                .text(Boolean.toString(summary.getClosed()))
                .text(Long.toString(summary.getReadings()))
                .text(Long.toString(summary.getGoodReadings()))
                .text(Long.toString(summary.getForeignReadings()))
                .text(Long.toString(summary.getBeltReadings()))
                .number(summary.getSeconds(), 3)
                .number(summary.getSecondsOutOfSpec(), 3)
                .number(100 * summary.getWeightOutOfSpec() / summary.getWeight(), 2)
                .text(String.join(" ", summary.getCalibrations()));
    }
}
