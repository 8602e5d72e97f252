package io.beltmix.unmixing.methods.mixing;

import io.beltmix.unmixing.algebra.Matrices;
import io.beltmix.unmixing.algebra.Vectors;
import io.beltmix.unmixing.learning.TrainingSet;
import io.beltmix.unmixing.prediction.simplex.Lattice;
import io.beltmix.unmixing.prediction.simplex.Simplex;
import java.util.Arrays;

/** Stands in for the mixtures that a sheet of pure materials lacks. */
public final class HapkeSimulation {
    private static final int MOST_MIXTURES = 500;
    private static final double BRIGHTEST = 1.1;

    private HapkeSimulation() {}

    /** The samples; and if they are all pure, a dense lattice of simulated mixtures, by mass for these densities. */
    public static TrainingSet fill(TrainingSet set, double[] densities) {
        if (!set.mixtures().isEmpty()) {
            return set;
        }
        int materials = set.materials();
        double[][] lattice = new Lattice(materials, Lattice.highestOrder(materials, 20, MOST_MIXTURES)).compositions();
        double[][] shares = Arrays.stream(lattice)
                .filter(point -> !TrainingSet.isPure(point))
                .toArray(double[][]::new);
        return new TrainingSet(
                set.bands(),
                Matrices.stack(set.shares(), Simplex.reweighted(shares, densities)),
                Matrices.stack(set.spectra(), mix(shares, set.pure())),
                true);
    }

    /** Mixtures by the Hapke model. Spectra that are not fractions are mixed as if their peak were 0.9. */
    public static double[][] mix(double[][] compositions, double[][] pure) {
        double factor = isReflectance(pure) ? 1 : 0.9 / peak(pure);
        double[][] fractions = Matrices.scaled(pure, factor);
        return Matrices.map(compositions, shares -> Vectors.scaled(Hapke.mix(shares, fractions), 1 / factor));
    }

    /** Whether the spectra can be reflectance as a fraction, noisy bands aside. */
    public static boolean isReflectance(double[][] pure) {
        return peak(pure) < BRIGHTEST;
    }

    private static double peak(double[][] pure) {
        return Arrays.stream(pure)
                .mapToDouble(spectrum -> Vectors.quantile(spectrum, 0.9))
                .max()
                .orElseThrow();
    }
}
