package io.beltmix.unmixing.learning.trust;

import io.beltmix.unmixing.algebra.Vectors;
import io.beltmix.unmixing.parameters.Parameters;
import io.beltmix.unmixing.spectrum.BadInputException;
import java.util.List;

/** How the bare belt looks: its shapes, and the range of its mean reflectance. */
record Belt(Region region, double darkest, double brightest) {
    // Dust, wear and a dimming lamp may change the shape by this part, and the brightness by this factor. By judgement.
    private static final double TOLERANCE = 0.04;
    private static final double BRIGHTNESS_FACTOR = 2;
    private static final double TRIMMED = 0.02; // The darkest and brightest scans. By judgement.

    static Belt of(List<Signal> scans) {
        List<Signal> lit = scans.stream().filter(signal -> signal.level() > 0).toList();
        if (lit.isEmpty()) {
            throw new BadInputException("The scan of the empty belt holds no signal. Scan it with the lamp on.");
        }
        double[] levels = Vectors.of(lit, Signal::level);
        return new Belt(
                Region.enclosing(lit, TOLERANCE),
                Vectors.quantile(levels, TRIMMED) / BRIGHTNESS_FACTOR,
                Vectors.quantile(levels, 1 - TRIMMED) * BRIGHTNESS_FACTOR);
    }

    boolean hasBrightness(Signal signal) {
        return signal.level() >= darkest && signal.level() <= brightest;
    }

    Parameters toParameters() {
        return Parameters.group(
                "belt",
                region.toParameters("region"),
                Parameters.of("darkest", darkest),
                Parameters.of("brightest", brightest));
    }

    static Belt from(Parameters stored) {
        return new Belt(Region.from(stored.part("region")), stored.number("darkest"), stored.number("brightest"));
    }
}
