package io.beltmix.unmixing.methods.learned;

import io.beltmix.unmixing.algebra.Vectors;
import io.beltmix.unmixing.parameters.Parameters;

/**
 * A function with one hidden layer: an affine map of the input, hidden units, and a linear output.
 *
 * @param input one row for each value that the units see: its weights, then a constant
 * @param hidden one row for each unit: a centre, or weights and then a constant
 * @param output one row for each unit, and a last one of constants
 */
public record Regression(double[][] input, Unit unit, double[][] hidden, double[][] output) {
    /** Stored by name. */
    public enum Unit {
        LINEAR,
        TANH,
        GAUSSIAN;

        double respond(double[] row, double[] seen) {
            return switch (this) {
                case LINEAR -> affine(row, seen);
                case TANH -> Math.tanh(affine(row, seen));
                case GAUSSIAN -> {
                    double distance = Vectors.distance(row, seen);
                    yield Math.exp(-distance * distance / 2);
                }
            };
        }
    }

    static double affine(double[] row, double[] values) {
        return Vectors.dot(values, row) + row[values.length];
    }

    /** Writes the outputs, with {@code seen} as scratch space of one value for each row of {@link #input}. */
    void apply(double[] features, double[] seen, double[] outputs) {
        for (int i = 0; i < seen.length; i++) {
            seen[i] = affine(input[i], features);
        }
        System.arraycopy(output[hidden.length], 0, outputs, 0, outputs.length);
        for (int i = 0; i < hidden.length; i++) {
            Vectors.addScaled(outputs, unit.respond(hidden[i], seen), output[i]);
        }
    }

    double[] apply(double[] features) {
        double[] outputs = new double[output[0].length];
        apply(features, new double[input.length], outputs);
        return outputs;
    }

    Parameters toParameters() {
        return Parameters.group(
                "regression",
                Parameters.of("input", input),
                Parameters.of("unit", unit.name()),
                Parameters.of("hidden", hidden),
                Parameters.of("output", output));
    }

    static Regression from(Parameters stored) {
        return new Regression(
                stored.matrix("input"),
                Unit.valueOf(stored.text("unit")),
                stored.matrix("hidden"),
                stored.matrix("output"));
    }
}
