package io.beltmix.unmixing.learning.transfer;

import io.beltmix.unmixing.algebra.Vectors;
import io.beltmix.unmixing.learning.TrainingSet;
import io.beltmix.unmixing.spectrum.BadInputException;
import io.beltmix.unmixing.spectrum.Bands;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * The bands of a sensor that a model can use.
 *
 * @param places their indexes among the sensor's bands
 * @param notes a warning, if they leave much of the model's range out
 */
public record BandOverlap(int[] places, Bands bands, List<String> notes) {
    // Below these parts of the model's range, a sensor is refused or warned of. By judgement.
    private static final double LEAST_PART = 0.1;
    private static final double NEARLY_ALL = 0.95;
    // A band is in a gap if the model's nearest is off by so many steps and this part of its nm. By judgement.
    private static final double GAP_STEPS = 1.5;
    private static final double GAP_PART = 0.005;

    /** Where each of the model's bands lies among the sensor's, if the sensor has them all. */
    public static Optional<int[]> exact(Bands model, Bands sensor) {
        double[] sensorNm = sensor.wavelengthsNm();
        int[] places = IntStream.range(0, model.count())
                .map(band -> nearest(sensorNm, model.nm(band)))
                .distinct()
                .toArray();
        return Bands.ofNm(Vectors.pick(sensorNm, places)).matches(model) ? Optional.of(places) : Optional.empty();
    }

    /** The working bands of the sensor that lie within the model's range, and not in a gap of it. */
    public static BandOverlap of(TrainingSet lab, Bands sensor, IntPredicate working) {
        Bands model = lab.bands();
        double[] modelNm = model.wavelengthsNm();
        double[] steps = Vectors.of(modelNm.length - 1, band -> modelNm[band + 1] - modelNm[band]);
        double step = Vectors.median(steps);
        int[] places = IntStream.range(0, sensor.count())
                .filter(working)
                .filter(band ->
                        sensor.nm(band) > model.firstNm() - step / 2 && sensor.nm(band) < model.lastNm() + step / 2)
                .filter(band -> Math.abs(modelNm[nearest(modelNm, sensor.nm(band))] - sensor.nm(band))
                        <= Math.max(GAP_STEPS * step, GAP_PART * sensor.nm(band)))
                .toArray();
        double span = places.length == 0 ? 0 : sensor.nm(places[places.length - 1]) - sensor.nm(places[0]);
        double part = span / (model.lastNm() - model.firstNm());
        String mismatch = "The sensor's " + sensor + " do not cover the model's " + model;
        if (part < LEAST_PART || places.length <= lab.materials()) {
            throw new BadInputException(mismatch
                    + ": they share too little to unmix. Check the wavelength unit, or train on"
                    + " scans that span the sensor's range.");
        }
        Bands shared = Bands.ofNm(Vectors.pick(sensor.wavelengthsNm(), places));
        return new BandOverlap(
                places,
                shared,
                part < NEARLY_ALL
                        ? List.of(mismatch + ", so the model was fitted again on the " + shared + " that they share.")
                        : List.of());
    }

    private static int nearest(double[] rising, double nm) {
        int found = Arrays.binarySearch(rising, nm);
        int above = Math.min(rising.length - 1, found < 0 ? -found - 1 : found);
        return above > 0 && nm - rising[above - 1] < rising[above] - nm ? above - 1 : above;
    }
}
