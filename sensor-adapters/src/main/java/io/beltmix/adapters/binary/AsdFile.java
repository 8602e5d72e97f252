package io.beltmix.adapters.binary;

import io.beltmix.adapters.format.Axis;
import io.beltmix.unmixing.spectrum.BadInputException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.stream.IntStream;

/** Where things lie in an ASD file. Its three detectors are numbered 0 (VNIR), 1 and 2 (SWIR). */
final class AsdFile {
    private static final int DATA_TYPE = 186;
    private static final int FIRST_NM = 191;
    private static final int STEP_NM = 195;
    private static final int VALUE_FORMAT = 199;
    private static final int BAND_COUNT = 204;
    private static final int INTEGRATION_MS = 390;
    private static final int ALARMS = 422;
    private static final int SWIR_GAINS = 436;
    private static final int SPLICES_NM = 444;
    private static final int TARGET = 484;
    private static final int CALIBRATION_ENTRY = 29;
    private static final int PANEL = 0;
    private static final int BASE = 1;
    private static final int LAMP = 2;
    private static final int FIBRE = 3;

    private final ByteBuffer bytes;
    private final int version;
    private final int bands;
    private final int width;
    private final int targetEnd;

    AsdFile(ByteBuffer bytes) {
        this.bytes = bytes;
        version = Character.isDigit(bytes.get(2)) ? bytes.get(2) - '0' : 1;
        bands = Axis.requireCount(bytes.getChar(BAND_COUNT));
        width = switch (bytes.get(VALUE_FORMAT)) {
            case 0 -> Float.BYTES;
            case 2 -> Double.BYTES;
            default -> throw new BadInputException("This ASD file's values are not floats. Export it as text.");
        };
        targetEnd = TARGET + bands * width;
    }

    double[] wavelengthsNm() {
        return IntStream.range(0, bands).mapToDouble(this::nm).toArray();
    }

    List<Double> splicesNm() {
        return List.of((double) bytes.getFloat(SPLICES_NM), (double) bytes.getFloat(SPLICES_NM + 4));
    }

    /** Later versions hold counts, whatever their data type says. */
    boolean holdsReflectance() {
        return version == 1 && bytes.get(DATA_TYPE) == 1;
    }

    /** Radiance and irradiance are free of the integration time and the gains. */
    boolean holdsRadiance() {
        return version == 1 && (bytes.get(DATA_TYPE) == 2 || bytes.get(DATA_TYPE) == 4);
    }

    /** Without the flag there is still a reference array, and its ratio looks plausible, but it is no white. */
    boolean hasWhiteReference() {
        return version > 1 && bytes.getShort(targetEnd) != 0;
    }

    boolean isSaturated(int band) {
        return (bytes.get(ALARMS) >> detector(band) & 1) == 1;
    }

    double[] target() {
        return array(TARGET, width);
    }

    double[] reference() {
        return array(referenceStart(), width);
    }

    /** What one count of each band is worth. The shortest integration time, 8.5 ms, is stored as 8 or 9. */
    double[] perCount() {
        int ms = bytes.getInt(INTEGRATION_MS);
        double vnir = 1 / (ms == 8 || ms == 9 ? 8.5 : ms);
        return IntStream.range(0, bands)
                .mapToDouble(band -> detector(band) == 0 ? vnir : gain(SWIR_GAINS, band) / 2048)
                .toArray();
    }

    /** The white panel's own reflectance. */
    double[] panel() {
        return calibration(PANEL);
    }

    double[] radiance() {
        double[] counts = target();
        double[] base = calibration(BASE);
        double[] lamp = calibration(LAMP);
        double[] fibre = calibration(FIBRE);
        int settings = calibrationStart() + 1 + entry(FIBRE) * CALIBRATION_ENTRY + 21;
        return IntStream.range(0, bands)
                .mapToDouble(band -> {
                    double k = detector(band) == 0
                            ? (double) bytes.getInt(settings) / bytes.getInt(INTEGRATION_MS)
                            : gain(SWIR_GAINS, band) / gain(settings + 4, band);
                    return counts[band] / fibre[band] * lamp[band] * k * base[band] / Math.PI;
                })
                .toArray();
    }

    private double nm(int band) {
        return bytes.getFloat(FIRST_NM) + (double) band * bytes.getFloat(STEP_NM);
    }

    private int detector(int band) {
        return (int) splicesNm().stream()
                .filter(splice -> splice > 0 && nm(band) > splice)
                .count();
    }

    private double gain(int pair, int band) {
        return bytes.getChar(pair + 2 * (detector(band) - 1));
    }

    private double[] array(int start, int valueWidth) {
        return IntStream.range(0, bands)
                .map(band -> start + band * valueWidth)
                .mapToDouble(at -> valueWidth == Float.BYTES ? bytes.getFloat(at) : bytes.getDouble(at))
                .toArray();
    }

    private double[] calibration(int kind) {
        int index = entry(kind);
        int start = calibrationStart();
        int arrays = start + 1 + bytes.get(start) * CALIBRATION_ENTRY;
        return array(arrays + index * bands * Double.BYTES, Double.BYTES);
    }

    private int entry(int kind) {
        int start = version < 7 ? 0 : calibrationStart();
        return IntStream.range(0, version < 7 ? 0 : bytes.get(start))
                .filter(index -> bytes.get(start + 1 + index * CALIBRATION_ENTRY) == kind)
                .findFirst()
                .orElseThrow(() -> new BadInputException(
                        kind == PANEL
                                ? "The file has no calibration of its white panel. Give one with --panel."
                                : "The file has no radiometric calibration, so there is no radiance."));
    }

    /** After the flag, two times and a description. */
    private int referenceStart() {
        return afterStrings(targetEnd + 18, 1);
    }

    /** After the classifier and the dependent variables. */
    private int calibrationStart() {
        int at = afterStrings(referenceStart() + bands * width + 2, 20);
        int constituents = bytes.getChar(at);
        at += constituents == 0 ? 4 : 12;
        for (int i = 0; i < constituents; i++) {
            at = afterStrings(at, 2) + 92;
        }
        int variables = bytes.getChar(at + 2);
        return variables == 0 ? at + 8 : afterStrings(at + 14, variables) + 10 + variables * Float.BYTES;
    }

    private int afterStrings(int start, int count) {
        int at = start;
        for (int i = 0; i < count; i++) {
            at += 2 + bytes.getChar(at);
        }
        return at;
    }
}
