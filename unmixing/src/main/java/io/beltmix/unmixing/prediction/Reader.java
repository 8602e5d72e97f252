package io.beltmix.unmixing.prediction;

import io.beltmix.unmixing.reading.Readings;
import io.beltmix.unmixing.spectrum.Spectra;

/** Takes a capture through the three steps, on one thread, and fills its own columns of the readings. */
public interface Reader {
    void transform(Spectra capture);

    void correctScale();

    void invert(Readings readings);
}
