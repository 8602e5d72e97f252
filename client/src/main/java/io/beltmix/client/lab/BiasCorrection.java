package io.beltmix.client.lab;

import io.beltmix.client.settings.Calibrations;
import io.beltmix.streams.cluster.Cluster;
import io.beltmix.unmixing.Calibration;
import io.beltmix.unmixing.spectrum.BadInputException;
import java.util.List;

/**
 * A sensor's calibration with its bias against the lab taken off.
 *
 * @param of the hash of the calibration that showed the bias
 * @param points what is taken off each material
 */
public record BiasCorrection(String sensor, String of, double[] points, Calibration calibration) {
    /** Refuses unless the comparisons are of one sensor, and show a significant bias. */
    public static BiasCorrection from(Cluster cluster, List<LabComparison> comparisons) {
        LabComparison first = comparisons.get(0);
        if (comparisons.stream().anyMatch(each -> !each.sensor().equals(first.sensor()))) {
            throw new BadInputException("A correction is for one sensor. Say which with --sensor.");
        }
        if (comparisons.stream().noneMatch(each -> each.agreement().biasIsSignificant())) {
            throw new BadInputException("No bias is significant, so a correction would only add the lab's noise.");
        }
        Calibration measured = Calibrations.named(cluster, first.sensor(), first.calibration());
        double[] points = LabComparison.correction(comparisons, measured.materials());
        return new BiasCorrection(first.sensor(), first.calibration(), points, measured.withBias(points));
    }
}
