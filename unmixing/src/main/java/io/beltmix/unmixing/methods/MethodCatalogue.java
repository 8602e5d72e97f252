package io.beltmix.unmixing.methods;

import io.beltmix.unmixing.learning.Method;
import io.beltmix.unmixing.methods.bezier.FittedBezier;
import io.beltmix.unmixing.methods.bezier.PublishedBezier;
import io.beltmix.unmixing.methods.learned.Geodesic;
import io.beltmix.unmixing.methods.learned.GeodesicInversion;
import io.beltmix.unmixing.methods.learned.KernelMap;
import io.beltmix.unmixing.methods.learned.LearnedInversion;
import io.beltmix.unmixing.methods.learned.NeuralMap;
import io.beltmix.unmixing.methods.learned.PartialLeastSquares;
import io.beltmix.unmixing.methods.mixing.LinearMixing;
import io.beltmix.unmixing.methods.mixing.MixingInversion;
import io.beltmix.unmixing.methods.mixing.MixingLaw;
import io.beltmix.unmixing.parameters.Parameters;
import io.beltmix.unmixing.prediction.Inversion;
import io.beltmix.unmixing.prediction.SurfaceInversion;
import io.beltmix.unmixing.spectrum.BadInputException;
import java.util.List;
import java.util.stream.Stream;

/** Every method, and every inversion, by the name under which it is stored. */
public final class MethodCatalogue {
    public static final List<Method> ALL = Stream.<Method[]>of(
                    new Method[] {new FittedBezier()},
                    PublishedBezier.values(),
                    new Method[] {new LinearMixing()},
                    MixingLaw.values(),
                    KernelMap.values(),
                    new Method[] {new NeuralMap(), new PartialLeastSquares()},
                    Geodesic.values())
            .flatMap(Stream::of)
            .toList();

    private MethodCatalogue() {}

    public static Method named(String word) {
        return ALL.stream()
                .filter(method -> method.word().equals(word))
                .findFirst()
                .orElseThrow(() -> unknown(word));
    }

    public static Inversion inversion(Parameters stored) {
        return switch (stored.name()) {
            case SurfaceInversion.NAME -> SurfaceInversion.from(stored);
            case MixingInversion.NAME -> MixingInversion.from(stored);
            case LearnedInversion.NAME -> LearnedInversion.from(stored);
            case GeodesicInversion.NAME -> GeodesicInversion.from(stored);
            default -> throw unknown(stored.name());
        };
    }

    private static BadInputException unknown(String word) {
        return new BadInputException("The method '" + word + "' comes from a newer Beltmix. Upgrade to use it.");
    }
}
