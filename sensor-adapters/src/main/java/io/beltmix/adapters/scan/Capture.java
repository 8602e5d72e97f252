package io.beltmix.adapters.scan;

import io.beltmix.adapters.format.Block;
import io.beltmix.unmixing.spectrum.Bands;
import io.beltmix.unmixing.spectrum.Spectra;
import java.util.OptionalDouble;

/**
 * One spectrum, or one line of a cube. The captures of a file nearly always share one {@code Bands} object.
 *
 * @param name the file's name, the spectrum's own name in a file of many, or the row's name in a sheet
 * @param line the line of a cube, counted from 0, or -1
 * @param depth where in a drill hole it was taken, in the file's own unit
 */
public record Capture(String name, long line, Bands bands, Spectra spectra, OptionalDouble depth) {
    public Capture(String name, long line, Bands bands, Spectra spectra) {
        this(name, line, bands, spectra, OptionalDouble.empty());
    }

    public Capture(String name, Bands bands, Spectra spectra) {
        this(name, Block.NO_LINE, bands, spectra);
    }

    /** What the {@code sample} column shows: the name and, for a cube, {@code name:line:pixel}, both from 0. */
    public static String sampleName(String name, long line, int pixel) {
        return line == Block.NO_LINE ? name : name + ":" + line + ":" + pixel;
    }

    public String sampleName(int pixel) {
        return sampleName(name, line, pixel);
    }

    public boolean isCubeLine() {
        return line != Block.NO_LINE;
    }
}
