package io.beltmix.schemas;

import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.Arrays;
import java.util.Objects;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.Headers;

/** The limits that a sensor's frames must keep, and the band set that they refer to. */
public final class Frames {
    /** What {@link #isName} asks for, in words. */
    public static final String NAME_RULE = "1 to 200 characters, with no line breaks or other control characters";
    /** The most spectra in one frame, so that its composition fits a record too. */
    public static final int MAX_PIXELS = 4096;

    /** Leaves room for the other fields and for a rejection around them, within {@link Topics#LEAST_RECORD_BYTES}. */
    private static final int MAX_REFLECTANCE_BYTES = 960_000;

    private static final String ARRIVAL = "beltmix.arrival";

    private Frames() {}

    /** Whether the text may name a sensor or a lot. */
    public static boolean isName(String text) {
        return !text.isBlank() && text.length() <= 200 && text.chars().noneMatch(Character::isISOControl);
    }

    /** The most pixels that fit one frame. A longer line is split. */
    public static int maxPixels(int bands) {
        return Math.max(1, Math.min(MAX_PIXELS, MAX_REFLECTANCE_BYTES / (bands * Float.BYTES)));
    }

    /** The size of each value of the frame's reflectance. */
    public static int bytesPerValue(Frame frame) {
        return isHalf(frame) ? Short.BYTES : Float.BYTES;
    }

    /** The frame's reflectance, in {@code reusable} if that has the right length. */
    public static float[] reflectance(Frame frame, float[] reusable) {
        return isHalf(frame)
                ? HalfFloats.unpack(frame.getReflectance(), reusable)
                : Packed.floats(frame.getReflectance(), reusable);
    }

    /** Packs the values as floats of 16 or 32 bits. */
    public static void setReflectance(Frame frame, float[] values, int bits) {
        frame.setBits(bits == Float.SIZE ? null : bits);
        frame.setReflectance(isHalf(frame) ? HalfFloats.pack(values) : Packed.of(values));
    }

    /** Whether frames can have floats of this size. */
    public static boolean takesBits(int bits) {
        return bits == Short.SIZE || bits == Float.SIZE;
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

    /**
     * When a frame reached Kafka. That is its record's timestamp, unless a replay gives the time of the first arrival.
     */
    public static Instant arrival(Headers headers, long timestamp) {
        Header given = headers.lastHeader(ARRIVAL);
        boolean replayed = given != null && given.value() != null && given.value().length == Long.BYTES;
        return Instant.ofEpochMilli(replayed ? ByteBuffer.wrap(given.value()).getLong() : timestamp);
    }

    public static void setArrival(Headers headers, Instant arrival) {
        headers.add(
                ARRIVAL,
                ByteBuffer.allocate(Long.BYTES).putLong(arrival.toEpochMilli()).array());
    }

    private static boolean isHalf(Frame frame) {
        return Objects.equals(frame.getBits(), Short.SIZE);
    }
}
