package io.beltmix.unmixing;

import io.beltmix.unmixing.bezier.FittedBezier;
import io.beltmix.unmixing.bezier.PublishedBezier;
import io.beltmix.unmixing.estimator.Inversion;
import io.beltmix.unmixing.learned.Geodesic;
import io.beltmix.unmixing.learned.GeodesicInversion;
import io.beltmix.unmixing.learned.KernelMap;
import io.beltmix.unmixing.learned.LearnedInversion;
import io.beltmix.unmixing.learned.NeuralMap;
import io.beltmix.unmixing.learned.PartialLeastSquares;
import io.beltmix.unmixing.mixing.LinearMixing;
import io.beltmix.unmixing.mixing.MixingInversion;
import io.beltmix.unmixing.mixing.MixingLaw;
import io.beltmix.unmixing.parameters.Parameters;
import io.beltmix.unmixing.spectrum.BadInputException;
import io.beltmix.unmixing.surface.SurfaceInversion;
import io.beltmix.unmixing.training.Method;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** The unmixing methods, by name. */
public final class Methods {
    public static final String DEFAULT = "bezier";

    /** Picks the best method by cross-validation, or the mean of the best few. */
    static final String AUTO = "auto";

    static final List<Method> ALL = Stream.<Method[]>of(
                    new Method[] {new FittedBezier()},
                    PublishedBezier.values(),
                    new Method[] {new LinearMixing()},
                    MixingLaw.values(),
                    KernelMap.values(),
                    new Method[] {new NeuralMap(), new PartialLeastSquares()},
                    Geodesic.values())
            .flatMap(Stream::of)
            .toList();

    private Methods() {}

    public static List<String> names() {
        return Stream.concat(ALL.stream().map(Method::word), Stream.of(AUTO)).toList();
    }

    static String checked(String name) {
        String word = name.toLowerCase(Locale.ROOT);
        if (!names().contains(word)) {
            throw new BadInputException(
                    "There is no method '" + name + "'. Choose from " + String.join(", ", names()) + ".");
        }
        return word;
    }

    static Method named(String word) {
        return ALL.stream()
                .filter(method -> method.word().equals(word))
                .findFirst()
                .orElseThrow(() -> unknown(word));
    }

    static Inversion inversion(Parameters stored) {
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
