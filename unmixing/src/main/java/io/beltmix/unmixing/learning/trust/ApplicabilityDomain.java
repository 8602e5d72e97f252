package io.beltmix.unmixing.learning.trust;

import io.beltmix.unmixing.algebra.Matrices;
import io.beltmix.unmixing.algebra.Vectors;
import io.beltmix.unmixing.parameters.Parameters;
import io.beltmix.unmixing.prediction.simplex.Simplex;
import java.util.Arrays;

/** The compositions that training vouches for: those within reach of a landmark. */
public record ApplicabilityDomain(double[][] landmarks, double reach) {
    private static final int MOST_LANDMARKS = 200; // Each spectrum may meet them all. By judgement.
    // The reach is so many usual distances between neighbouring samples, within these bounds. By judgement.
    private static final double REACH_GAPS = 2;
    private static final double LEAST_REACH = 0.1;
    private static final double MOST_REACH = 0.35;

    public static ApplicabilityDomain of(double[][] compositions) {
        double[][] landmarks = Simplex.spread(compositions, MOST_LANDMARKS);
        double[] gaps = Vectors.of(
                landmarks.length,
                i -> Arrays.stream(landmarks)
                        .mapToDouble(other -> Simplex.distance(landmarks[i], other))
                        .filter(gap -> gap > 0)
                        .min()
                        .orElse(0));
        double usual = Vectors.median(gaps);
        return new ApplicabilityDomain(
                landmarks, Math.max(LEAST_REACH, Math.max(usual, Math.min(MOST_REACH, REACH_GAPS * usual))));
    }

    /** For a method that takes nothing from the mixtures. */
    public static ApplicabilityDomain everywhere(int materials) {
        return new ApplicabilityDomain(new double[][] {Vectors.corner(materials, 0)}, 2);
    }

    public boolean covers(double[] shares) {
        return cover(Matrices.transpose(new double[][] {shares}), new boolean[1], 1);
    }

    /**
     * Notes the same for each lane, and tells whether all are covered. Neighbours are mostly near the same landmark.
     */
    boolean cover(double[][] shares, boolean[] covered, int count) {
        boolean all = true;
        int landmark = 0;
        for (int lane = 0; lane < count; lane++) {
            covered[lane] = false;
            for (int tried = 0; tried < landmarks.length; tried++) {
                double[] place = landmarks[landmark];
                double sum = 0;
                for (int material = 0; material < place.length; material++) {
                    sum += Math.abs(place[material] - shares[material][lane]);
                }
                if (!(sum / 2 > reach)) {
                    covered[lane] = true;
                    break;
                }
                landmark = landmark + 1 == landmarks.length ? 0 : landmark + 1;
            }
            all &= covered[lane];
        }
        return all;
    }

    Parameters toParameters() {
        return Parameters.group("coverage", Parameters.of("landmarks", landmarks), Parameters.of("reach", reach));
    }

    static ApplicabilityDomain from(Parameters stored) {
        return new ApplicabilityDomain(stored.matrix("landmarks"), stored.number("reach"));
    }
}
