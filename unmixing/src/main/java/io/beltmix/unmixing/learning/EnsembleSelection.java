package io.beltmix.unmixing.learning;

import io.beltmix.unmixing.algebra.Matrices;
import io.beltmix.unmixing.algebra.Vectors;
import io.beltmix.unmixing.learning.Recipe.Tuned;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;

/** Chooses among tuned methods: the best by cross-validation, joined by others for as long as their mean is better. */
public final class EnsembleSelection {
    private static final int MOST_MEMBERS = 3; // Each adds an inversion to every spectrum. By judgement.

    private EnsembleSelection() {}

    private record Candidate(Tuned tuned, double[][] errors) {}

    public static List<Tuned> of(List<Tuned> tuned, TrainingSet all, Consumer<String> progress) {
        TrainingSet set = all.atMost(GridSearch.MOST_SAMPLES);
        CrossValidation validation = CrossValidation.of(set, CrossValidation.SELECTION_SEED);
        List<Candidate> left = new ArrayList<>();
        for (Tuned each : tuned) {
            progress.accept("Comparing " + each.method().word());
            left.add(new Candidate(each, validation.errors(set, each.method(), each.settings())));
        }
        List<Candidate> chosen = new ArrayList<>();
        double lowest = Double.POSITIVE_INFINITY;
        while (chosen.size() < MOST_MEMBERS && !left.isEmpty()) {
            Candidate next = left.stream()
                    .min(Comparator.comparingDouble(candidate -> errorOfMean(chosen, candidate)))
                    .orElseThrow();
            if (errorOfMean(chosen, next) >= lowest) {
                break;
            }
            lowest = errorOfMean(chosen, next);
            left.remove(next);
            chosen.add(next);
        }
        return chosen.stream().map(Candidate::tuned).toList();
    }

    private static double errorOfMean(List<Candidate> chosen, Candidate further) {
        double[][] sums = Matrices.of(
                further.errors.length,
                sample -> chosen.stream()
                        .map(member -> member.errors[sample])
                        .reduce(further.errors[sample], Vectors::plus));
        return Matrices.rms(sums) / (chosen.size() + 1);
    }
}
