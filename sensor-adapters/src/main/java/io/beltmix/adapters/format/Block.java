package io.beltmix.adapters.format;

import io.beltmix.unmixing.spectrum.Spectra;
import java.util.OptionalDouble;

/**
 * One spectrum or camera line, as the file stores it.
 *
 * @param line the line of a cube, counted from 0, or {@link #NO_LINE}
 * @param values in the order of the file's own axis; the conversion to reflectance writes to them
 * @param depth where in a drill hole it was taken, in the file's own unit
 */
public record Block(String name, long line, Axis axis, Quantity quantity, Spectra values, OptionalDouble depth) {
    public static final long NO_LINE = -1;

    public Block(String name, long line, Axis axis, Quantity quantity, Spectra values) {
        this(name, line, axis, quantity, values, OptionalDouble.empty());
    }

    public static Block spectrum(String name, Axis axis, Quantity quantity, double[] values) {
        return new Block(name, NO_LINE, axis, quantity, Spectra.of(values));
    }

    /** Reflectance from the signals of a target and a white reference, and NaN where the reference has none. */
    public static Block ratio(String name, Axis axis, double[] target, double[] white, double[] dark) {
        double[] reflectance = new double[target.length];
        for (int band = 0; band < target.length; band++) {
            double span = white[band] - dark[band];
            reflectance[band] = span == 0 ? Double.NaN : (target[band] - dark[band]) / span;
        }
        return spectrum(name, axis, Quantity.FRACTION, reflectance);
    }
}
