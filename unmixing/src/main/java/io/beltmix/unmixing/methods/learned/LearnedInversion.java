package io.beltmix.unmixing.methods.learned;

import io.beltmix.unmixing.algebra.Vectors;
import io.beltmix.unmixing.parameters.Parameters;
import io.beltmix.unmixing.prediction.Estimate;
import io.beltmix.unmixing.prediction.Inversion;
import io.beltmix.unmixing.prediction.simplex.SimplexProgram;
import java.util.Arrays;
import java.util.function.BiConsumer;

/**
 * A regression to shares, followed by the nearest composition.
 *
 * <p>The papers regress to the linear mixture Ea, and unmix that. All targets lie in the span of E, so it is the
 * same to regress to a, and to measure "nearest" in the metric E'E.
 */
public record LearnedInversion(Regression regression, double[][] metric) implements Inversion.OneByOne {
    public static final String NAME = "regression";

    @Override
    public BiConsumer<double[], Estimate> newSolver() {
        int materials = metric.length;
        SimplexProgram program = new SimplexProgram(materials);
        for (int row = 0; row < materials; row++) {
            System.arraycopy(metric[row], 0, program.curvature(), row * materials, materials);
        }
        double[] seen = new double[regression.input().length];
        double[] wanted = new double[materials];
        return (features, result) -> {
            regression.apply(features, seen, wanted);
            Arrays.fill(result.shares(), 1.0 / materials);
            Vectors.addScaled(wanted, -1, result.shares());
            for (int material = 0; material < materials; material++) {
                program.descent()[material] = Vectors.dot(metric[material], wanted);
            }
            program.solve(result.shares());
        };
    }

    @Override
    public Parameters toParameters() {
        return Parameters.group(NAME, regression.toParameters(), Parameters.of("metric", metric));
    }

    public static LearnedInversion from(Parameters stored) {
        return new LearnedInversion(Regression.from(stored.part("regression")), stored.matrix("metric"));
    }
}
