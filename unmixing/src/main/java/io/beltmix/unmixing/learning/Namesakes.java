package io.beltmix.unmixing.learning;

import io.beltmix.unmixing.learning.repeats.Differences;
import io.beltmix.unmixing.spectrum.KnownSample;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** The training samples by name, which is how a repeat finds its original. */
public final class Namesakes {
    private static final int NAMES_SHOWN = 5;

    private final Map<String, double[]> shares = new HashMap<>();

    /** A name that stands for several compositions is no sample's. */
    public Namesakes(List<String> names, TrainingSet samples) {
        Set<String> ambiguous = new HashSet<>();
        for (int[] replicates : samples.replicates()) {
            Arrays.stream(replicates)
                    .mapToObj(row -> Differences.key(names.get(row)))
                    .distinct()
                    .forEach(name -> {
                        if (shares.put(name, samples.shares()[replicates[0]]) != null) {
                            ambiguous.add(name);
                        }
                    });
        }
        shares.keySet().removeAll(ambiguous);
    }

    public boolean has(KnownSample repeat) {
        return shares.containsKey(Differences.key(repeat.name()));
    }

    /** The shares of a repeat's original, which must be there. */
    public double[] sharesOf(KnownSample repeat) {
        return Objects.requireNonNull(shares.get(Differences.key(repeat.name())));
    }

    /** The first few names of some rows, for a sentence. */
    public static String list(List<KnownSample> rows) {
        List<String> names = rows.stream().map(KnownSample::name).distinct().toList();
        return String.join(", ", names.subList(0, Math.min(NAMES_SHOWN, names.size())))
                + (names.size() > NAMES_SHOWN ? " and " + (names.size() - NAMES_SHOWN) + " more" : "");
    }
}
