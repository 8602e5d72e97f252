package io.beltmix.console.lab;

import io.beltmix.unmixing.spectrum.BadInputException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;

/** Puts numbers that a user gave by material name into the materials' order. Letter case does not matter. */
final class ByMaterial {
    private ByMaterial() {}

    /** Every material must have a number. */
    static List<Double> all(Map<String, Double> given, List<String> materials, String what) {
        List<Double> values = orElse(given, materials, Double.NaN);
        int missing = values.indexOf(Double.NaN);
        if (missing >= 0) {
            throw new BadInputException(what + " has no value for " + materials.get(missing) + ".");
        }
        return values;
    }

    static List<Double> orElse(Map<String, Double> given, List<String> materials, double absent) {
        List<Double> values = new ArrayList<>(Collections.nCopies(materials.size(), absent));
        given.forEach((name, value) -> values.set(
                materials.indexOf(
                        materials.contains(name)
                                ? name
                                : materials.stream()
                                        .filter(name::equalsIgnoreCase)
                                        .findFirst()
                                        .orElseThrow(() -> new BadInputException("There is no material '" + name
                                                + "'. The materials are " + String.join(", ", materials) + "."))),
                value));
        return values;
    }
}
