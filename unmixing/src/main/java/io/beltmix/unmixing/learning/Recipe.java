package io.beltmix.unmixing.learning;

import io.beltmix.unmixing.algebra.Vectors;
import io.beltmix.unmixing.parameters.Parameters;
import io.beltmix.unmixing.prediction.Estimator;
import io.beltmix.unmixing.prediction.simplex.Simplex;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/**
 * All that tuning decided: the methods to average, usually one, with their settings.
 *
 * @param densities with these, methods work on volume shares, which is what light sees, while samples and results
 *     are by mass; all 1 to leave the shares as they are
 */
public record Recipe(List<Tuned> members, double[] densities) {
    public record Tuned(Method method, Settings settings) {}

    public Recipe {
        members = List.copyOf(members);
    }

    /** The samples as the methods see them. */
    public static TrainingSet byVolume(TrainingSet set, double[] densities) {
        return Arrays.stream(densities).allMatch(density -> density == 1)
                ? set
                : set.withShares(Simplex.reweighted(set.shares(), inverse(densities)));
    }

    public Estimator fit(TrainingSet set) {
        TrainingSet own = byVolume(set, densities);
        return new Estimator(each(member -> member.method.fit(own, member.settings)), densities);
    }

    /** The estimator for another sensor, where the method has a transfer of its own. A mean of methods has none. */
    public Optional<Estimator> transfer(TrainingSet resampled, TrainingSet moved) {
        return ofOnlyMember(only ->
                only.method.transfer(byVolume(resampled, densities), byVolume(moved, densities), only.settings));
    }

    public Optional<Estimator> alternativeTransfer(TrainingSet resampled, TrainingSet moved) {
        return ofOnlyMember(only -> only.method.alternativeTransfer(
                byVolume(resampled, densities), byVolume(moved, densities), only.settings));
    }

    private Optional<Estimator> ofOnlyMember(Function<Tuned, Optional<Estimator.Part>> part) {
        return members.size() > 1
                ? Optional.empty()
                : part.apply(members.get(0)).map(own -> new Estimator(List.of(own), densities));
    }

    public Recipe withSensorNoise(TrainingSet set) {
        return new Recipe(each(old -> new Tuned(old.method, old.method.withSensorNoise(set, old.settings))), densities);
    }

    public boolean crossValidates() {
        return members.stream().allMatch(member -> member.method.crossValidates(member.settings));
    }

    public UnaryOperator<double[]> mixer(TrainingSet set) {
        Tuned first = members.get(0);
        UnaryOperator<double[]> mixer = first.method.mixer(byVolume(set, densities), first.settings);
        return shares -> mixer.apply(Vectors.fractions(Vectors.times(shares, inverse(densities))));
    }

    public String describe(TrainingSet set) {
        return members.stream()
                .map(member -> member.method.word() + " (" + member.method.describe(set, member.settings) + ")")
                .collect(Collectors.joining(" and ", members.size() > 1 ? "the mean of " : "", ""));
    }

    public Parameters toParameters() {
        return Parameters.group(
                "recipe",
                Parameters.of("densities", densities),
                Parameters.group(
                        "members", each(member -> member.settings.toParameters().named(member.method.word()))));
    }

    public static Recipe from(Parameters stored, Function<String, Method> methods) {
        return new Recipe(
                stored.part("members").parts().stream()
                        .map(member -> new Tuned(methods.apply(member.name()), Settings.from(member)))
                        .toList(),
                stored.vector("densities"));
    }

    private <T> List<T> each(Function<Tuned, T> ofMember) {
        return members.stream().map(ofMember).toList();
    }

    private static double[] inverse(double[] densities) {
        return Vectors.of(densities.length, material -> 1 / densities[material]);
    }
}
