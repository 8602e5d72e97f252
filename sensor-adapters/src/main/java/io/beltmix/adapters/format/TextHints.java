package io.beltmix.adapters.format;

import java.nio.file.Path;
import java.util.Optional;

/**
 * What the user knows of a text file or workbook, where its own evidence leaves two readings.
 *
 * @param headerLine the line of the titles, counted from 1, or 0 to look for it
 * @param nameColumn the title or number of the column that names a sheet's rows
 * @param valueColumn the title or number of the column with the spectrum; in a sheet, of any one of its columns
 * @param wavelengths a list of wavelengths, for a file that has none
 */
public record TextHints(
        Optional<Orientation> spectraIn,
        int headerLine,
        Optional<String> nameColumn,
        Optional<String> valueColumn,
        Optional<Path> wavelengths) {
    public static final TextHints NONE =
            new TextHints(Optional.empty(), 0, Optional.empty(), Optional.empty(), Optional.empty());

    public enum Orientation {
        ROWS,
        COLUMNS
    }
}
