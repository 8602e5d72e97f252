package io.beltmix.unmixing.parameters;

import io.beltmix.unmixing.spectrum.BadInputException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.function.Supplier;

/**
 * A named tree of texts and matrices.
 *
 * @param columns the width of the matrix whose rows follow one another in {@code numbers}; 0 where there are none
 */
public record Parameters(String name, List<String> texts, int columns, double[] numbers, List<Parameters> parts) {
    public Parameters {
        texts = List.copyOf(texts);
        parts = List.copyOf(parts);
        if (numbers.length > 0 && (columns < 1 || numbers.length % columns != 0)) {
            throw damaged(name);
        }
    }

    public static Parameters group(String name, Parameters... parts) {
        return group(name, List.of(parts));
    }

    public static Parameters group(String name, List<Parameters> parts) {
        return new Parameters(name, List.of(), 0, new double[0], parts);
    }

    public static Parameters of(String name, List<String> texts) {
        return new Parameters(name, texts, 0, new double[0], List.of());
    }

    public static Parameters of(String name, String text) {
        return of(name, List.of(text));
    }

    public static Parameters of(String name, double... vector) {
        return new Parameters(name, List.of(), vector.length, vector, List.of());
    }

    public static Parameters of(String name, double[][] rows) {
        double[] numbers = Arrays.stream(rows).flatMapToDouble(Arrays::stream).toArray();
        return new Parameters(name, List.of(), rows.length == 0 ? 0 : rows[0].length, numbers, List.of());
    }

    /** This tree with more parts. */
    public Parameters with(Parameters... more) {
        List<Parameters> all = new ArrayList<>(parts);
        all.addAll(List.of(more));
        return new Parameters(name, texts, columns, numbers, all);
    }

    public Parameters named(String newName) {
        return new Parameters(newName, texts, columns, numbers, parts);
    }

    public boolean has(String part) {
        return parts.stream().anyMatch(candidate -> candidate.name.equals(part));
    }

    public Parameters part(String part) {
        return parts.stream()
                .filter(candidate -> candidate.name.equals(part))
                .findFirst()
                .orElseThrow(() -> damaged(part));
    }

    public List<String> texts(String part) {
        return part(part).texts;
    }

    public String text(String part) {
        return texts(part).stream().findFirst().orElseThrow(() -> damaged(part));
    }

    public double number(String part) {
        return Arrays.stream(vector(part)).findFirst().orElseThrow(() -> damaged(part));
    }

    public double[] vector(String part) {
        return part(part).numbers;
    }

    public double[][] matrix(String part) {
        Parameters matrix = part(part);
        int width = matrix.columns;
        double[][] rows = new double[width < 1 ? 0 : matrix.numbers.length / width][];
        Arrays.setAll(rows, row -> Arrays.copyOfRange(matrix.numbers, row * width, (row + 1) * width));
        return rows;
    }

    /** Runs a reader of parameters, and reports parts that do not fit together as bad input. */
    public static <T> T undamaged(Supplier<T> reader) {
        try {
            return reader.get();
        } catch (IndexOutOfBoundsException
                | IllegalArgumentException
                | NoSuchElementException
                | NegativeArraySizeException misfit) {
            throw new BadInputException(
                    "The model or calibration is damaged, or comes from a newer "
                            + "Beltmix: its parts do not fit together.",
                    misfit);
        }
    }

    private static BadInputException damaged(String part) {
        return new BadInputException("The model or calibration is damaged: its part '" + part
                + "' is missing or has the wrong size. Train or calibrate again.");
    }
}
