package io.beltmix.client.settings;

import io.beltmix.unmixing.spectrum.Assays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** What a sensor's calibration gives: the shares of materials, and assays by their titles. */
public record Measured(List<String> materials, List<String> assays) {
    public static final Measured NOTHING = new Measured(List.of(), List.of());

    public static Measured shares(String... materials) {
        return new Measured(List.of(materials), List.of());
    }

    public List<String> all() {
        return Stream.concat(materials.stream(), assays.stream()).toList();
    }

    /** The one that a name means, which may leave out a unit. */
    public Optional<String> named(String name) {
        return all().stream()
                .filter(name::equalsIgnoreCase)
                .findFirst()
                .or(() ->
                        all().stream().filter(title -> Assays.same(title, name)).findFirst());
    }
}
