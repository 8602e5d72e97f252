package io.beltmix.unmixing.methods.learned;

import io.beltmix.unmixing.parameters.Parameters;
import io.beltmix.unmixing.prediction.Estimate;
import io.beltmix.unmixing.prediction.Inversion;
import java.util.function.BiConsumer;

/**
 * Looks up the share for a mixture's position between two pure materials.
 *
 * @param curve the first material's share at evenly spaced positions from 0 to 1
 */
public record GeodesicInversion(Geodesic geometry, double[][] ends, double[] curve) implements Inversion.OneByOne {
    public static final String NAME = "geodesic";

    @Override
    public BiConsumer<double[], Estimate> newSolver() {
        return (features, result) -> {
            double position = geometry.position(features, ends[0], ends[1]);
            double place = (position > 0 ? Math.min(1, position) : 0) * (curve.length - 1);
            int below = Math.min(curve.length - 2, (int) place);
            result.shares()[0] = curve[below] + (place - below) * (curve[below + 1] - curve[below]);
            result.shares()[1] = 1 - result.shares()[0];
        };
    }

    @Override
    public Parameters toParameters() {
        return Parameters.group(
                NAME,
                Parameters.of("geometry", geometry.name()),
                Parameters.of("ends", ends),
                Parameters.of("curve", curve));
    }

    public static GeodesicInversion from(Parameters stored) {
        return new GeodesicInversion(
                Geodesic.valueOf(stored.text("geometry")), stored.matrix("ends"), stored.vector("curve"));
    }
}
