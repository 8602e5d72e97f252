package io.beltmix.unmixing;

import io.beltmix.unmixing.learning.Method;
import io.beltmix.unmixing.methods.MethodCatalogue;
import io.beltmix.unmixing.spectrum.BadInputException;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** The unmixing methods, by name. */
public final class Methods {
    public static final String DEFAULT = "bezier";

    /** Picks the best method by cross-validation, or the mean of the best few. */
    static final String AUTO = "auto";

    private Methods() {}

    public static List<String> names() {
        return Stream.concat(MethodCatalogue.ALL.stream().map(Method::word), Stream.of(AUTO))
                .toList();
    }

    static String checked(String name) {
        String word = name.toLowerCase(Locale.ROOT);
        if (!names().contains(word)) {
            throw new BadInputException(
                    "There is no method '" + name + "'. Choose from " + String.join(", ", names()) + ".");
        }
        return word;
    }
}
