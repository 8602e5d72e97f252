package io.beltmix.adapters.simulator;

import java.util.List;
import java.util.Locale;

/**
 * Synthetic spectra: a level continuum, and Gaussian absorptions about where the real mineral has them. They are fit
 * for trying the product, and for no real analysis.
 */
enum Mineral {
    /** The hydroxyl doublets at 1.4 and 2.2 µm. */
    KAOLINITE(
            0.86,
            dip(350, 90, 0.25),
            dip(965, 10, 0.04),
            dip(1396, 9, 0.3),
            dip(1415, 8, 0.45),
            dip(1810, 40, 0.05),
            dip(1912, 25, 0.08),
            dip(2163, 18, 0.45),
            dip(2207, 12, 0.62),
            dip(2315, 12, 0.12),
            dip(2382, 12, 0.2),
            dip(2700, 220, 0.8)),
    /** One Al-OH band, and two weaker ones beyond it. */
    ILLITE(
            0.66,
            dip(350, 200, 0.5),
            dip(1100, 220, 0.08),
            dip(1411, 13, 0.25),
            dip(1912, 30, 0.14),
            dip(2203, 22, 0.42),
            dip(2347, 22, 0.2),
            dip(2440, 22, 0.2),
            dip(2750, 200, 0.4)),
    /** Water between its layers gives deep bands with a shoulder on the long side. */
    SMECTITE(
            0.74,
            dip(350, 150, 0.4),
            dip(1412, 16, 0.25),
            dip(1462, 45, 0.16),
            dip(1908, 22, 0.5),
            dip(1965, 60, 0.33),
            dip(2208, 20, 0.22),
            dip(2700, 190, 1.1)),
    /** Bright and all but featureless. */
    QUARTZ(0.8, dip(300, 150, 0.15), dip(1930, 70, 0.02)),
    /** The bands of ferric iron. */
    GOETHITE(
            0.55,
            dip(380, 90, 2.4),
            dip(485, 32, 0.7),
            dip(660, 55, 0.45),
            dip(930, 135, 0.85),
            dip(1450, 70, 0.06),
            dip(1940, 70, 0.1),
            dip(2600, 250, 0.3)),
    /** The contaminant, on which no model is trained: the triplet near 1.5 µm, and 1.75 µm. */
    GYPSUM(
            0.88,
            dip(1000, 18, 0.06),
            dip(1200, 28, 0.18),
            dip(1447, 16, 0.7),
            dip(1490, 14, 0.45),
            dip(1537, 18, 0.36),
            dip(1750, 26, 0.45),
            dip(1945, 42, 1.5),
            dip(2215, 36, 0.55),
            dip(2480, 90, 1.5));

    /** Those that the ore is made of. */
    static final List<Mineral> ORE = List.of(KAOLINITE, ILLITE, SMECTITE, QUARTZ, GOETHITE);

    private final double continuum;

    @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
    private final List<Dip> dips;

    private record Dip(double centreNm, double widthNm, double depth) {}

    Mineral(double continuum, Dip... dips) {
        this.continuum = continuum;
        this.dips = List.of(dips);
    }

    private static Dip dip(double centreNm, double widthNm, double depth) {
        return new Dip(centreNm, widthNm, depth);
    }

    String word() {
        return name().toLowerCase(Locale.ROOT);
    }

    double reflectance(double nm) {
        double absorption = 0;
        for (Dip dip : dips) {
            double distance = (nm - dip.centreNm()) / dip.widthNm();
            absorption += dip.depth() * StrictMath.exp(-distance * distance / 2);
        }
        return continuum * StrictMath.exp(-absorption);
    }
}
