package io.beltmix.unmixing.learning.trust;

import io.beltmix.unmixing.algebra.Matrices;
import io.beltmix.unmixing.learning.TrainingSet;
import io.beltmix.unmixing.parameters.Parameters;
import io.beltmix.unmixing.prediction.Estimator;
import io.beltmix.unmixing.prediction.kernel.AffineMap;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** All that a {@link Judge} needs for one sensor. */
public record Criteria(
        Probe probe,
        double[] jumps,
        Region material,
        Coverage coverage,
        Brightness brightness,
        Uncertainty uncertainty,
        @Nullable Belt belt) {
    // How far real mixtures' shapes may lie from what a mixing model or an extrapolation expects. By judgement.
    public static final double UNSEEN_TOLERANCE = 0.02;
    private static final int MOST_SPECTRA_FOR_JUMPS = 100; // A cap on work, by judgement.

    public static Criteria of(Estimator estimator, double[] bandWeights, Evidence evidence) {
        Probe probe = new Probe(bandWeights);
        TrainingSet plausible = evidence.plausible();
        List<Signal> signals = probe.read(plausible.spectra());
        int[] some = TrainingSet.thinned(plausible.size(), MOST_SPECTRA_FOR_JUMPS);
        return new Criteria(
                probe,
                BandRepair.jumps(Matrices.pick(plausible.spectra(), some)),
                Region.crossValidated(signals, plausible, evidence.tolerance()),
                evidence.coverage(),
                Brightness.of(signals, plausible.shares()),
                Uncertainty.of(estimator, probe, evidence),
                null);
    }

    /** These criteria, which now also know the bare belt from some spectra of it. */
    public Criteria withBelt(List<double[]> spectra) {
        BandRepair repair = new BandRepair(jumps);
        double[][] scans = Matrices.of(spectra, double[]::clone);
        // A dark belt may be too noisy to repair, and still be known by its darkness.
        Arrays.stream(scans).forEach(repair::repair);
        return new Criteria(probe, jumps, material, coverage, brightness, uncertainty, Belt.of(probe.read(scans)));
    }

    public boolean knowsBelt() {
        return belt != null;
    }

    /** The features that a judge reads. */
    public AffineMap map() {
        return probe.map();
    }

    public Parameters toParameters() {
        Parameters stored = Parameters.group(
                "criteria",
                Parameters.of("bandWeights", probe.bandWeights()),
                Parameters.of("jumps", jumps),
                material.toParameters("material"),
                coverage.toParameters(),
                Parameters.of("brightness", brightness.form()),
                uncertainty.toParameters());
        return belt == null ? stored : stored.with(belt.toParameters());
    }

    public static Criteria from(Parameters stored) {
        return new Criteria(
                new Probe(stored.vector("bandWeights")),
                stored.vector("jumps"),
                Region.from(stored.part("material")),
                Coverage.from(stored.part("coverage")),
                new Brightness(stored.matrix("brightness")),
                Uncertainty.from(stored.part("uncertainty")),
                stored.has("belt") ? Belt.from(stored.part("belt")) : null);
    }
}
