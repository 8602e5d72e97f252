package io.beltmix.adapters.text;

import io.beltmix.adapters.table.Row;

/** A measured value in a table. */
public final class Values {
    private Values() {}

    /** The number in a cell, as a fraction if it has a percent sign, and NaN if it is missing or a fill value. */
    public static double of(Row row, int column) {
        double value = row.numberOrMissing(column);
        if (Math.abs(value) > 1e30 || value == -9999 || value == -999) {
            return Double.NaN;
        }
        return row.isPercent(column) ? value / 100 : value;
    }
}
