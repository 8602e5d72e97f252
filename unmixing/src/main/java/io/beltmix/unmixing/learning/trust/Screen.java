package io.beltmix.unmixing.learning.trust;

import io.beltmix.unmixing.prediction.kernel.LaneBlock;
import io.beltmix.unmixing.reading.Status;
import org.jspecify.annotations.Nullable;

/** A {@link Screening} at work on one thread. Each method speaks of a lane in the last tile that it looked at. */
public final class Screen {
    final Bins bins;
    final ShapeEllipsoid.Gauge material;

    private final @Nullable EmptyBelt knownBelt;
    private final ShapeEllipsoid.@Nullable Gauge belt;
    private final BandRepair repair;

    public Screen(Screening screening, int lanes) {
        knownBelt = screening.belt();
        bins = new Bins(screening.binning(), lanes);
        repair = new BandRepair(screening.jumps());
        material = new ShapeEllipsoid.Gauge(screening.material(), lanes);
        belt = knownBelt == null ? null : new ShapeEllipsoid.Gauge(knownBelt.region(), lanes);
    }

    /** Looks at the bins of {@code count} pixels from {@code first} on. They lie from {@code firstRow} on. */
    public void look(LaneBlock features, int firstRow, int first, int count) {
        bins.read(features, firstRow, first, count);
        material.measure(bins, count);
        if (belt != null) {
            belt.measure(bins, count);
        }
    }

    /** As far as that can be told from the bins. */
    public Status status(int lane) {
        if (knownBelt != null && belt != null && knownBelt.hasBrightness(level(lane))) {
            double asBelt = belt.residual[lane];
            if (asBelt <= 1 && (asBelt < residual(lane) || !bins.isUsable(lane))) {
                return Status.BELT;
            }
        }
        if (!bins.isUsable(lane)) {
            return Status.UNUSABLE;
        }
        return residual(lane) <= 1 ? Status.OK : Status.FOREIGN;
    }

    /** Bridges a spectrum's bad bands in place, and returns their count; or -1 if they are too many. */
    public int repair(double[] spectrum) {
        return repair.repair(spectrum);
    }

    public boolean hasSpike(int lane) {
        return bins.hasSpike(lane);
    }

    public double residual(int lane) {
        return material.residual[lane];
    }

    /** The mean reflectance. */
    public double level(int lane) {
        return bins.level[lane];
    }
}
