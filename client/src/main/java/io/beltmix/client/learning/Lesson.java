package io.beltmix.client.learning;

import io.beltmix.unmixing.Calibration;
import java.util.List;

/**
 * A calibration that was learnt from assayed lots, and how its way of learning did on the latest of them.
 *
 * @param calibration fitted on all the lots
 * @param testedLots how many of the latest lots were held back from a first fit, which {@code trials} are of
 * @param earlierSamples how many of the sensor's present training samples went in beside the lots
 */
public record Lesson(
        Calibration calibration, int lots, int testedLots, int earlierSamples, List<Trial> trials, List<String> notes) {
    /**
     * The root mean square errors of one column on the lots that were held back. One that is not known is NaN.
     *
     * @param mean the error of always answering the mean of the earlier lots
     */
    public record Trial(String column, int lots, double learnt, double inForce, double mean) {
        /** What it has to beat: the calibration in force, or where that does not measure the column, the mean. */
        public double benchmark() {
            return Double.isNaN(inForce) ? mean : inForce;
        }

        public boolean isBetter() {
            return learnt < benchmark();
        }
    }
}
