package io.beltmix.streams.analysis;

import io.beltmix.schemas.Hashes;
import io.beltmix.schemas.SensorCalibration;
import io.beltmix.streams.stored.StoredCalibration;
import io.beltmix.unmixing.Calibration;
import io.beltmix.unmixing.Unmixer;
import java.lang.ref.WeakReference;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;

/** A calibration that has been decoded, with the unmixer that one task uses for it. */
public record ReadyCalibration(
        String hash, Instant validFrom, String bandSet, Calibration calibration, Unmixer unmixer) {

    /** Prepares calibrations for one task. Its sensors share the unmixer of one that they have in common. */
    static final class Maker {
        private final Map<String, WeakReference<ReadyCalibration>> made = new HashMap<>();

        ReadyCalibration of(SensorCalibration stored) {
            WeakReference<ReadyCalibration> earlier = made.get(stored.getHash());
            ReadyCalibration same = earlier == null ? null : earlier.get();
            if (same != null && same.validFrom.equals(stored.getValidFrom())) {
                return same;
            }
            Calibration calibration =
                    same == null ? StoredCalibration.from(stored).calibration() : same.calibration;
            ReadyCalibration ready = new ReadyCalibration(
                    stored.getHash(),
                    stored.getValidFrom(),
                    Hashes.ofWavelengths(calibration.bands().wavelengthsNm()),
                    calibration,
                    same == null ? calibration.newUnmixer() : same.unmixer);
            made.values().removeIf(gone -> gone.get() == null);
            made.put(ready.hash, new WeakReference<>(ready));
            return ready;
        }
    }
}
