package io.beltmix.console.lab;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Two numbers as users type a range: 400-2400. */
record Span(double from, double to) {
    private static final Pattern FORM = Pattern.compile("\\s*(\\d+(?:\\.\\d+)?)\\s*[-–:]\\s*(\\d+(?:\\.\\d+)?)\\s*");

    static final class Converter implements ITypeConverter<Span> {
        @Override
        public Span convert(String text) {
            Matcher ends = FORM.matcher(text);
            if (!ends.matches()) {
                throw new TypeConversionException("'" + text + "' is not a range of two numbers, such as 10-40.");
            }
            return new Span(Double.parseDouble(ends.group(1)), Double.parseDouble(ends.group(2)));
        }
    }
}
