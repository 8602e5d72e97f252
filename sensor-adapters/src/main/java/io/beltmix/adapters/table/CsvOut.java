package io.beltmix.adapters.table;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;

/**
 * Builds CSV text, cell by cell. It is quick enough for a camera's pixels, which a general CSV writer with its string
 * for each number is not.
 */
public final class CsvOut {
    private static final long[] POWERS = {1, 10, 100, 1_000, 10_000, 100_000, 1_000_000};

    private final StringBuilder text;
    private boolean rowStarted;

    public CsvOut() {
        this(0);
    }

    /** Starts with room for so many characters. */
    public CsvOut(int room) {
        text = new StringBuilder(room);
    }

    /** A cell of text. One that a spreadsheet would run as a formula gets an apostrophe in front. */
    public CsvOut text(String cell) {
        separate();
        String safe = !cell.isEmpty() && "=+-@\t\r".indexOf(cell.charAt(0)) >= 0 ? "'" + cell : cell;
        boolean plain = true;
        for (int i = 0; i < safe.length() && plain; i++) {
            char letter = safe.charAt(i);
            plain = letter != ',' && letter != ';' && letter != '"' && letter >= ' ';
        }
        text.append(plain ? safe : '"' + safe.replace("\"", "\"\"") + '"');
        return this;
    }

    public CsvOut texts(List<String> cells) {
        cells.forEach(this::text);
        return this;
    }

    public CsvOut empty() {
        separate();
        return this;
    }

    /** A number with 0 to 6 decimals. One that is not finite leaves the cell empty. */
    public CsvOut number(double value, int decimals) {
        if (!(Math.abs(value) < 1e12)) {
            return significant(value, 7);
        }
        separate();
        long scaled = Math.round(Math.abs(value) * POWERS[decimals]);
        if (value < 0 && scaled > 0) {
            text.append('-');
        }
        // A leading 1 keeps the decimals' zeros, and then gives way to the point.
        text.append(scaled / POWERS[decimals]);
        if (decimals > 0) {
            int point = text.length();
            text.append((int) (POWERS[decimals] + scaled % POWERS[decimals])).setCharAt(point, '.');
        }
        return this;
    }

    /** A figure whose size is not known beforehand, with four digits or more. */
    public CsvOut measured(double value) {
        return Math.abs(value) >= 0.1 || value == 0 ? number(value, 4) : significant(value, 4);
    }

    /** A number with at most so many significant digits. One that is not finite leaves the cell empty. */
    public CsvOut significant(double value, int digits) {
        separate();
        if (Double.isFinite(value)) {
            text.append(new BigDecimal(value, new MathContext(digits))
                    .stripTrailingZeros()
                    .toPlainString());
        }
        return this;
    }

    public CsvOut endRow() {
        text.append('\n');
        rowStarted = false;
        return this;
    }

    /** The text so far, which it then forgets. */
    public String take() {
        String taken = text.toString();
        text.setLength(0);
        return taken;
    }

    private void separate() {
        if (rowStarted) {
            text.append(',');
        }
        rowStarted = true;
    }
}
