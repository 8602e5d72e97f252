package io.beltmix.unmixing.learning.calibration;

import io.beltmix.unmixing.algebra.Vectors;
import io.beltmix.unmixing.parameters.Parameters;
import io.beltmix.unmixing.spectrum.Bands;

/**
 * Where the bands that a calibration uses lie among its sensor's.
 *
 * @param places rising indexes into {@code sensor}
 */
public record BandSelection(Bands sensor, int[] places) {
    public Bands used() {
        return Bands.ofNm(Vectors.pick(sensor.wavelengthsNm(), places));
    }

    /** A spectrum on the used bands, spread over the sensor's with NaN between. */
    public double[] spread(double[] spectrum) {
        double[] whole = Vectors.of(sensor.count(), band -> Double.NaN);
        for (int band = 0; band < places.length; band++) {
            whole[places[band]] = spectrum[band];
        }
        return whole;
    }

    public Parameters toParameters() {
        return Parameters.group(
                "placement",
                Parameters.of("wavelengthsNm", sensor.wavelengthsNm()),
                Parameters.of("places", Vectors.of(places.length, band -> places[band])));
    }

    public static BandSelection from(Parameters stored) {
        return new BandSelection(
                Bands.ofNm(stored.vector("wavelengthsNm")), Vectors.toIndexes(stored.vector("places")));
    }
}
