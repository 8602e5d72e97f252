package io.beltmix.unmixing.learning.trust;

import io.beltmix.unmixing.algebra.Matrices;
import io.beltmix.unmixing.algebra.Vectors;
import io.beltmix.unmixing.learning.TrainingSet;
import io.beltmix.unmixing.parameters.Parameters;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What tells whether a spectrum is usable, bare belt or foreign, whatever is then read from it. */
public record Screening(
        Binning binning,
        double[] jumps,
        ShapeEllipsoid material,
        @Nullable EmptyBelt belt) {
    static final int MOST_SPECTRA_FOR_JUMPS = 100; // A cap on work, by judgement.

    /** Good spectra, split into some to learn their shapes from and others to try that on. */
    public record Split(double[][] seen, double[][] unseen) {}

    /** The tolerance is a relative change of shape that is allowed in any direction. */
    public static Screening of(Binning binning, double[][] good, List<Split> splits, double tolerance) {
        double[][] some = Matrices.pick(good, TrainingSet.thinned(good.length, MOST_SPECTRA_FOR_JUMPS));
        return new Screening(
                binning, BandRepair.jumps(some), ShapeEllipsoid.tried(binning, good, splits, tolerance), null);
    }

    /** A copy with its NaN and exact zeros bridged, unless they are too many. */
    public static Optional<double[]> bridged(double[] spectrum) {
        double[] copy = spectrum.clone();
        return new BandRepair(Vectors.of(copy.length, band -> Double.POSITIVE_INFINITY)).repair(copy) < 0
                ? Optional.empty()
                : Optional.of(copy);
    }

    /** This screening, which now also knows the bare belt from some spectra of it. */
    public Screening withBelt(List<double[]> spectra) {
        BandRepair repair = new BandRepair(jumps);
        double[][] scans = Matrices.of(spectra, double[]::clone);
        // A dark belt may be too noisy to repair, and still be known by its darkness.
        Arrays.stream(scans).forEach(repair::repair);
        return new Screening(binning, jumps, material, EmptyBelt.of(binning.read(scans)));
    }

    /** This screening with the belt that another knows, if it has none and both weigh the same bands. */
    public Screening withBeltOf(Screening other) {
        return belt == null && binning.bands() == other.binning.bands()
                ? new Screening(binning, jumps, material, other.belt)
                : this;
    }

    public boolean knowsBelt() {
        return belt != null;
    }

    public Parameters toParameters() {
        Parameters stored = Parameters.group(
                "criteria",
                Parameters.of("bandWeights", binning.bandWeights()),
                Parameters.of("jumps", jumps),
                material.toParameters("material"));
        return belt == null ? stored : stored.with(belt.toParameters());
    }

    public static Screening from(Parameters stored) {
        return new Screening(
                new Binning(stored.vector("bandWeights")),
                stored.vector("jumps"),
                ShapeEllipsoid.from(stored.part("material")),
                stored.has("belt") ? EmptyBelt.from(stored.part("belt")) : null);
    }
}
