package io.beltmix.console.quality;

import io.beltmix.unmixing.spectrum.BadInputException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import picocli.CommandLine.Option;

/** The sensors that a lot or a lab result concerns. Several may watch different belts, so they must be named. */
final class SensorFlags {
    @Option(
            names = "--sensor",
            paramLabel = "ID",
            description = "The sensor; repeat it for several. Not needed where there is only one.")
    private List<String> named = new ArrayList<>();

    List<String> among(Set<String> calibrated) {
        if (named.isEmpty() && calibrated.size() != 1) {
            throw new BadInputException("Say which sensor with --sensor. " + known(calibrated));
        }
        named.forEach(sensor -> require(sensor, calibrated));
        return named.isEmpty()
                ? List.copyOf(calibrated)
                : named.stream().distinct().toList();
    }

    static void require(String sensor, Set<String> calibrated) {
        if (!calibrated.contains(sensor)) {
            throw new BadInputException("Sensor '" + sensor + "' has no calibration. " + known(calibrated));
        }
    }

    private static String known(Set<String> calibrated) {
        return calibrated.isEmpty()
                ? "None has one yet: see 'beltmix activate'."
                : "The calibrated sensors are " + String.join(", ", calibrated) + ".";
    }
}
