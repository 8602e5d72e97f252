package io.beltmix.adapters.format;

import java.text.Normalizer;
import java.util.Arrays;
import java.util.Optional;
import java.util.regex.Pattern;

/** What a file's axis is measured in. */
public enum WavelengthUnit {
    NANOMETRES("nm|nan[oô]m[eèé]t\\p{L}*|нм"),
    MICROMETRES("[uµμ]m|mi[ck]r[oóô]m\\p{L}*|mi[ck]rons?|мкм"),
    WAVENUMBERS("cm ?(\\^|\\*\\*)?[({]?[-⁻−–_.][1¹]|1 ?/ ?cm|wave[ _]?num(ber)?s?|wn|wellenzahl(en)?|nombres? d.onde"
            + "|n[uú]mero (de |d.)onda|см-1|波数");

    private final Pattern words;

    WavelengthUnit(String words) {
        this.words = Pattern.compile("(?iu)(?<!\\p{L})(" + words + ")(?!\\p{L})");
    }

    /** The unit that a label such as {@code Wavelength (micrometers)} names. */
    public static Optional<WavelengthUnit> in(String label) {
        String plain = Normalizer.normalize(label, Normalizer.Form.NFKC);
        return Arrays.stream(values())
                .filter(unit -> unit.words.matcher(plain).find())
                .findFirst();
    }

    public double toNm(double value) {
        return switch (this) {
            case NANOMETRES -> value;
            // So that 0.543 µm is 543 nm, and not 543.0000000000001.
            case MICROMETRES -> Math.rint(value * 1e12) / 1e9;
            case WAVENUMBERS -> 1e7 / value;
        };
    }
}
