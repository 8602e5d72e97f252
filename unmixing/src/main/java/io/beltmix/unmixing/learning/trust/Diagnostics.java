package io.beltmix.unmixing.learning.trust;

import io.beltmix.unmixing.prediction.Estimate;
import io.beltmix.unmixing.reading.Status;
import org.jspecify.annotations.Nullable;

/** Screens one spectrum after another against the limits, on one thread. Each method speaks of the last one. */
public final class Diagnostics {
    private static final int FREE_AXES_PER_MATERIAL = 2; // When extrapolating. By judgement.

    private final DiagnosticLimits limits;
    private final BinnedSpectrum signal;
    private final BandRepair repair;
    private final ShapeEllipsoid.Gauge material;
    private final ShapeEllipsoid.@Nullable Gauge belt;
    private double residual;

    public Diagnostics(DiagnosticLimits limits) {
        this.limits = limits;
        signal = new BinnedSpectrum(limits.binning());
        repair = new BandRepair(limits.jumps());
        material = new ShapeEllipsoid.Gauge(limits.material());
        EmptyBelt known = limits.belt();
        belt = known == null ? null : new ShapeEllipsoid.Gauge(known.region());
    }

    /** Looks at a spectrum's features, and gives its status as far as that can be told with no shares. */
    public Status screen(float[] features, int first) {
        signal.read(features, first);
        residual = material.residual(signal);
        if (limits.belt() != null && belt != null && limits.belt().hasBrightness(signal)) {
            double asBelt = belt.residual(signal);
            if (asBelt <= 1 && (asBelt < residual || !signal.isUsable())) {
                return Status.BELT;
            }
        }
        if (!signal.isUsable()) {
            return Status.UNUSABLE;
        }
        return residual <= 1 ? Status.OK : Status.FOREIGN;
    }

    public boolean hasSpike() {
        return signal.hasSpike();
    }

    /** Bridges a spectrum's bad bands in place, and returns their count; or -1 if they are too many. */
    public int repair(double[] spectrum) {
        return repair.repair(spectrum);
    }

    /**
     * The final status. Far from the training samples, their own materials take shapes that training has not seen,
     * so there only a gross misfit counts as foreign.
     */
    public Status status(double[] shares) {
        if (limits.domain().covers(shares)) {
            return residual <= 1 ? Status.OK : Status.FOREIGN;
        }
        return material.residualBeyond(FREE_AXES_PER_MATERIAL * shares.length, DiagnosticLimits.UNSEEN_TOLERANCE) <= 1
                ? Status.EXTRAPOLATED
                : Status.FOREIGN;
    }

    public double residual() {
        return residual;
    }

    public double scale(double[] shares) {
        return signal.level() / limits.brightness().at(shares);
    }

    /** The standard deviation of a share, as a fraction. It grows with a residual beyond the limit. */
    public double deviation(Estimate estimate, int material) {
        double deviation = limits.uncertainty().deviation(estimate, material, signal.noise());
        return residual <= 1 ? deviation : Math.min(Uncertainty.MOST, deviation * residual);
    }

    public double noisePart() {
        return limits.uncertainty().noisePart(signal.noise());
    }
}
