package io.beltmix.console.flags;

import io.beltmix.client.text.Times;
import io.beltmix.unmixing.spectrum.BadInputException;
import java.time.Instant;
import java.time.ZoneId;
import java.util.Locale;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Reads a flag's time. One with no offset is this machine's. */
public final class TimeConverter implements ITypeConverter<Instant> {
    @Override
    public Instant convert(String text) {
        try {
            return switch (text.toLowerCase(Locale.ROOT)) {
                case "now" -> Instant.now();
                case "beginning" -> Instant.EPOCH;
                default -> new Times(ZoneId.systemDefault(), null).parse(text.contains(":") ? text : text + " 00:00");
            };
        } catch (BadInputException unclear) {
            throw new TypeConversionException(
                    "'" + text + "' is no clear time. Write 2026-03-01T06:00, now or beginning.");
        }
    }
}
