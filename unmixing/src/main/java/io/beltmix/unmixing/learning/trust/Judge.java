package io.beltmix.unmixing.learning.trust;

import io.beltmix.unmixing.prediction.Estimate;
import io.beltmix.unmixing.reading.Status;
import org.jspecify.annotations.Nullable;

/** Applies {@link Criteria} to one spectrum after another, on one thread. Each method speaks of the last one seen. */
public final class Judge {
    private static final int FREE_AXES_PER_MATERIAL = 2; // When extrapolating. By judgement.

    private final Criteria criteria;
    private final Signal signal;
    private final BandRepair repair;
    private final Region.Gauge material;
    private final Region.@Nullable Gauge belt;
    private double residual;

    public Judge(Criteria criteria) {
        this.criteria = criteria;
        signal = new Signal(criteria.probe());
        repair = new BandRepair(criteria.jumps());
        material = new Region.Gauge(criteria.material());
        belt = criteria.belt() == null ? null : new Region.Gauge(criteria.belt().region());
    }

    /** Looks at a spectrum's features, and gives its status as far as that can be told with no shares. */
    public Status see(float[] features, int first) {
        signal.read(features, first);
        residual = material.residual(signal);
        if (criteria.belt() != null && belt != null && criteria.belt().hasBrightness(signal)) {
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

    public boolean seesSpike() {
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
        if (criteria.coverage().covers(shares)) {
            return residual <= 1 ? Status.OK : Status.FOREIGN;
        }
        return material.residualBeyond(FREE_AXES_PER_MATERIAL * shares.length, Criteria.UNSEEN_TOLERANCE) <= 1
                ? Status.EXTRAPOLATED
                : Status.FOREIGN;
    }

    public double residual() {
        return residual;
    }

    public double scale(double[] shares) {
        return signal.level() / criteria.brightness().at(shares);
    }

    /** The standard deviation of a share, as a fraction. It grows with a residual beyond the limit. */
    public double deviation(Estimate estimate, int material) {
        double deviation = criteria.uncertainty().deviation(estimate, material, signal.noise());
        return residual <= 1 ? deviation : Math.min(Uncertainty.MOST, deviation * residual);
    }

    public double noisePart() {
        return criteria.uncertainty().noisePart(signal.noise());
    }
}
