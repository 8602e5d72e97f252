package io.beltmix.streams.analysis;

import io.beltmix.schemas.Hashes;
import io.beltmix.schemas.SensorCalibration;
import io.beltmix.streams.stored.StoredCalibration;
import io.beltmix.unmixing.Calibration;
import io.beltmix.unmixing.Unmixer;
import java.time.Instant;

/** A calibration that has been decoded, with the unmixer that one task uses for it. */
public record ReadyCalibration(
        String hash, Instant validFrom, String bandSet, Calibration calibration, Unmixer unmixer) {
    static ReadyCalibration of(SensorCalibration stored) {
        Calibration calibration = StoredCalibration.from(stored).calibration();
        return new ReadyCalibration(
                stored.getHash(),
                stored.getValidFrom(),
                Hashes.ofWavelengths(calibration.bands().wavelengthsNm()),
                calibration,
                calibration.newUnmixer());
    }
}
