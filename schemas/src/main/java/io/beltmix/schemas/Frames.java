package io.beltmix.schemas;

import java.util.Arrays;

/** The limits that a sensor's frames must keep, and the band set that they refer to. */
public final class Frames {
    /** What {@link #isName} asks for, in words. */
    public static final String NAME_RULE = "1 to 200 characters, with no line breaks or other control characters";
    /** The most spectra in one frame, so that its composition fits a record too. */
    public static final int MAX_PIXELS = 4096;

    /** Leaves room for the other fields within the 1 MiB that a broker and a producer take by default. */
    private static final int MAX_REFLECTANCE_BYTES = 1_000_000;

    private Frames() {}

    /** Whether the text may name a sensor or a lot. */
    public static boolean isName(String text) {
        return !text.isBlank() && text.length() <= 200 && text.chars().noneMatch(Character::isISOControl);
    }

    /** The most pixels that fit one frame. A longer line is split. */
    public static int maxPixels(int bands) {
        return Math.max(1, Math.min(MAX_PIXELS, MAX_REFLECTANCE_BYTES / (bands * Float.BYTES)));
    }

    public static BandSet bandSet(String sensor, double[] wavelengthsNm) {
        return new BandSet(
                sensor,
                Hashes.ofWavelengths(wavelengthsNm),
                Arrays.stream(wavelengthsNm).boxed().toList());
    }

    public static double[] wavelengthsNm(BandSet bandSet) {
        return bandSet.getWavelengthsNm().stream()
                .mapToDouble(Double::doubleValue)
                .toArray();
    }
}
