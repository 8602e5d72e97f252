package io.beltmix.unmixing.learning.trust;

import io.beltmix.unmixing.prediction.Estimate;
import io.beltmix.unmixing.reading.Reading;
import io.beltmix.unmixing.reading.Status;

/** Judges the shares of one spectrum after another, on one thread. Each method speaks of the last one screened. */
public final class Diagnostics {
    private static final int FREE_AXES_PER_MATERIAL = 2; // When extrapolating. By judgement.

    private final DiagnosticLimits limits;
    private final Screen screen;

    public Diagnostics(DiagnosticLimits limits) {
        this.limits = limits;
        screen = new Screen(limits.screening());
    }

    public Screen screen() {
        return screen;
    }

    /**
     * The final status. Far from the training samples, their own materials take shapes that training has not seen, so
     * there only a gross misfit counts as foreign.
     *
     * @param widest the largest of the shares' deviations
     */
    public Status status(double[] shares, double widest) {
        if (!limits.domain().covers(shares)) {
            return screen.residualBeyond(FREE_AXES_PER_MATERIAL * shares.length, DiagnosticLimits.UNSEEN_TOLERANCE) <= 1
                    ? Status.EXTRAPOLATED
                    : Status.FOREIGN;
        }
        if (screen.residual() <= 1) {
            return 100 * widest < Reading.USELESS_POINTS ? Status.OK : Status.EXTRAPOLATED;
        }
        return Status.FOREIGN;
    }

    public double scale(double[] shares) {
        return screen.level() / limits.brightness().at(shares);
    }

    /** The standard deviation of a share, as a fraction. It grows with a residual beyond the limit. */
    public double deviation(Estimate estimate, int material) {
        double deviation = limits.uncertainty().deviation(estimate, material, screen.noise());
        return screen.residual() <= 1 ? deviation : Math.min(Uncertainty.MOST, deviation * screen.residual());
    }

    public double noisePart() {
        return limits.uncertainty().noisePart(screen.noise());
    }
}
