package io.beltmix.unmixing.learning.trust;

import io.beltmix.unmixing.algebra.Vectors;
import io.beltmix.unmixing.parameters.Parameters;
import io.beltmix.unmixing.spectrum.BadInputException;
import java.util.List;

/** How the bare belt looks: its shapes, and the range of its mean reflectance. */
record EmptyBelt(ShapeEllipsoid region, double darkest, double brightest) {
    // Dust, wear and a dimming lamp may change the shape by this part, and the brightness by this factor. By judgement.
    private static final double TOLERANCE = 0.04;
    private static final double BRIGHTNESS_FACTOR = 2;
    private static final double TRIMMED = 0.02; // The darkest and brightest scans. By judgement.

    static EmptyBelt of(List<BinnedSpectrum> scans) {
        List<BinnedSpectrum> lit =
                scans.stream().filter(signal -> signal.level() > 0).toList();
        if (lit.isEmpty()) {
            throw new BadInputException("The scan of the empty belt holds no signal. Scan it with the lamp on.");
        }
        double[] levels = Vectors.of(lit, BinnedSpectrum::level);
        return new EmptyBelt(
                ShapeEllipsoid.enclosing(lit, TOLERANCE),
                Vectors.quantile(levels, TRIMMED) / BRIGHTNESS_FACTOR,
                Vectors.quantile(levels, 1 - TRIMMED) * BRIGHTNESS_FACTOR);
    }

    boolean hasBrightness(double level) {
        return level >= darkest && level <= brightest;
    }

    Parameters toParameters() {
        return Parameters.group(
                "belt",
                region.toParameters("region"),
                Parameters.of("darkest", darkest),
                Parameters.of("brightest", brightest));
    }

    static EmptyBelt from(Parameters stored) {
        return new EmptyBelt(
                ShapeEllipsoid.from(stored.part("region")), stored.number("darkest"), stored.number("brightest"));
    }
}
