package io.beltmix.adapters.live;

import io.beltmix.adapters.scan.Capture;
import io.beltmix.schemas.Packed;
import java.nio.charset.StandardCharsets;
import java.util.UUID;

/** Short names for content, which tell one input from another of the same name. */
final class Fingerprints {
    private Fingerprints() {}

    static String of(Capture capture) {
        return of(capture.name()
                + UUID.nameUUIDFromBytes(
                        Packed.bytes(Packed.of(capture.spectra().values()))));
    }

    static String of(String text) {
        return UUID.nameUUIDFromBytes(text.getBytes(StandardCharsets.UTF_8)).toString();
    }
}
