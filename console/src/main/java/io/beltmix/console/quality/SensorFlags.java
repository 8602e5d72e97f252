package io.beltmix.console.quality;

import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Option;

/** The sensors that a lot or a lab result concerns. */
final class SensorFlags {
    @Option(
            names = "--sensor",
            paramLabel = "ID",
            description = "The sensor; repeat it for several. Not needed where there is only one.")
    private List<String> named = new ArrayList<>();

    List<String> named() {
        return named;
    }
}
