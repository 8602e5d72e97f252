package io.beltmix.adapters.simulator;

import io.beltmix.unmixing.methods.mixing.Hapke;
import io.beltmix.unmixing.spectrum.Bands;
import java.util.Arrays;
import java.util.random.RandomGenerator;

/** A simulated instrument, with its own bands and faults. */
public final class Instrument {
    public static final Instrument LAB = new Instrument(Bands.evenly(400, 2500, 526), 1, 0, 0, 0.0008, 0.05);
    public static final Instrument POINT = new Instrument(Bands.evenly(700, 2485, 256), 1, 0.05, 0.008, 0.0015, 0.2);
    public static final Instrument CAMERA = new Instrument(Bands.evenly(900, 2490, 160), 64, -0.07, 0.012, 0.004, 0.2);

    private final Bands bands;
    private final int pixels;
    private final double offset;
    private final double noise;
    private final double scaleSpread;
    private final double[] gains;
    private final double[] water;
    private final double[][] albedos;

    /**
     * Describes an instrument.
     *
     * @param ripple how far the gain strays from 1 across the bands
     * @param offset stray light, as reflectance
     * @param noise the standard deviation of a band, as reflectance
     * @param scaleSpread how far a sample's brightness strays from 1, with the height and slope of the bed
     */
    private Instrument(Bands bands, int pixels, double ripple, double offset, double noise, double scaleSpread) {
        this.bands = bands;
        this.pixels = pixels;
        this.offset = offset;
        this.noise = noise;
        this.scaleSpread = scaleSpread;
        double[] wavelengthsNm = bands.wavelengthsNm();
        gains = Arrays.stream(wavelengthsNm)
                .map(nm -> 1 + ripple * StrictMath.sin(nm / 350))
                .toArray();
        water = Arrays.stream(wavelengthsNm)
                .map(nm -> 0.006 * bump((nm - 1460) / 60) + 0.012 * bump((nm - 1950) / 70))
                .toArray();
        albedos = Arrays.stream(Mineral.values())
                .map(mineral -> Arrays.stream(wavelengthsNm)
                        .map(nm -> Hapke.albedo(mineral.reflectance(nm)))
                        .toArray())
                .toArray(double[][]::new);
    }

    public Bands bands() {
        return bands;
    }

    /** The number of spectra in a capture. */
    public int pixels() {
        return pixels;
    }

    /**
     * An intimate mixture of all minerals, in their order. Albedos mix linearly, as in {@link Hapke#mix}. Water absorbs
     * at 1.45 and 1.94 µm.
     */
    double[] powder(double[] fractions, double moisturePercent) {
        double[] spectrum = new double[bands.count()];
        for (int mineral = 0; mineral < fractions.length; mineral++) {
            for (int band = 0; band < spectrum.length; band++) {
                spectrum[band] += fractions[mineral] * albedos[mineral][band];
            }
        }
        Arrays.setAll(spectrum, band -> Hapke.reflectance(spectrum[band]));
        for (int band = 0; moisturePercent > 0 && band < spectrum.length; band++) {
            spectrum[band] *= 1 - moisturePercent * water[band];
        }
        return spectrum;
    }

    /** Dark rubber, with the C-H bands at 1.73 and 2.31 µm. */
    double[] belt() {
        return Arrays.stream(bands.wavelengthsNm())
                .map(nm -> (0.05 + nm / 80_000) * (1 - 0.2 * bump((nm - 1730) / 30) - 0.3 * bump((nm - 2310) / 40)))
                .toArray();
    }

    /** What the instrument reports for a surface under a lamp of the given strength. */
    double[] measure(double[] surface, double lamp, RandomGenerator random) {
        double scale = lamp * (1 + scaleSpread * random.nextDouble(-1, 1));
        double[] measured = new double[surface.length];
        for (int band = 0; band < measured.length; band++) {
            measured[band] = scale * (gains[band] * surface[band] + offset) + noise * random.nextGaussian();
        }
        return measured;
    }

    /** The same for a prepared sample, whose surface is flat and at the right height. */
    double[] measureLevelled(double[] surface, RandomGenerator random) {
        double[] measured = measure(surface, 1, random);
        double scale = Arrays.stream(measured).sum() / expectedSum(surface);
        return Arrays.stream(measured).map(value -> value / scale).toArray();
    }

    private double expectedSum(double[] surface) {
        double sum = 0;
        for (int band = 0; band < surface.length; band++) {
            sum += gains[band] * surface[band] + offset;
        }
        return sum;
    }

    private static double bump(double distance) {
        return StrictMath.exp(-distance * distance / 2);
    }
}
