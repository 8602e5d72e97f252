package io.beltmix.unmixing.learning.trust;

import io.beltmix.unmixing.reading.Status;
import org.jspecify.annotations.Nullable;

/** A {@link Screening} at work on one thread. Each method speaks of the last spectrum that it looked at. */
public final class Screen {
    private final @Nullable EmptyBelt knownBelt;
    private final BinnedSpectrum signal;
    private final BandRepair repair;
    private final ShapeEllipsoid.Gauge material;
    private final ShapeEllipsoid.@Nullable Gauge belt;
    private double residual;

    public Screen(Screening screening) {
        knownBelt = screening.belt();
        signal = new BinnedSpectrum(screening.binning());
        repair = new BandRepair(screening.jumps());
        material = new ShapeEllipsoid.Gauge(screening.material());
        belt = knownBelt == null ? null : new ShapeEllipsoid.Gauge(knownBelt.region());
    }

    /** Looks at a spectrum's bins, and gives its status as far as that can be told from them. */
    public Status look(float[] features, int first) {
        signal.read(features, first);
        residual = material.residual(signal);
        if (knownBelt != null && belt != null && knownBelt.hasBrightness(signal)) {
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

    /** Bridges a spectrum's bad bands in place, and returns their count; or -1 if they are too many. */
    public int repair(double[] spectrum) {
        return repair.repair(spectrum);
    }

    public boolean hasSpike() {
        return signal.hasSpike();
    }

    public double residual() {
        return residual;
    }

    /** The mean reflectance. */
    public double level() {
        return signal.level();
    }

    /** The variance of white noise, as the bins measure it. */
    double noise() {
        return signal.noise();
    }

    double residualBeyond(int freeAxes, double tolerance) {
        return material.residualBeyond(freeAxes, tolerance);
    }
}
