package io.beltmix.unmixing.learning;

import io.beltmix.unmixing.algebra.Matrices;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Finds good settings by stepping along one axis of a grid at a time, for as long as that lowers a score. */
public final class GridSearch {
    static final int MOST_SAMPLES = 1_000; // A cap on work, by judgement.
    private static final double ROUNDING = 2e-3; // A smaller gain in the score is no gain. By judgement.
    // The standard error of an RMS of n values is about 0.7 / sqrt(n) of it. This is somewhat less, by judgement.
    private static final double CHANCE_GAIN = 0.5;

    private GridSearch() {}

    /** One setting: its values in order, and the index of the one to start from. */
    public record Axis(BiFunction<Settings, Double, Settings> setter, int start, double... values) {
        /** Orders from {@code least} to {@code most}. */
        public static Axis orders(int least, int start, int most) {
            return new Axis(
                    (settings, order) -> settings.withOrder(order.intValue()),
                    Math.min(most, Math.max(least, start)) - least,
                    IntStream.rangeClosed(least, most).asDoubleStream().toArray());
        }
    }

    /** Scores settings by their cross-validated AE, in points. No settings are cross-validated twice. */
    public static ToDoubleFunction<Settings> error(Method method, TrainingSet all, Consumer<String> progress) {
        TrainingSet set = all.atMost(MOST_SAMPLES);
        CrossValidation validation = CrossValidation.of(set, CrossValidation.TUNING_SEED);
        return cached(settings -> {
            progress.accept("Tuning " + method.word() + ": " + method.describe(set, settings));
            return 100 * Matrices.rms(validation.errors(set, method, settings));
        });
    }

    private static ToDoubleFunction<Settings> cached(ToDoubleFunction<Settings> costly) {
        Map<Settings, Double> known = new HashMap<>();
        return settings -> known.computeIfAbsent(settings, costly::applyAsDouble);
    }

    /** The part by which luck alone may lower a cross-validated error. The fewer the mixtures, the larger it is. */
    public static double chanceGain(TrainingSet set) {
        return CHANCE_GAIN / Math.sqrt(set.mixtures().size());
    }

    /** The starting settings stay unless the best ones lower the score by more than the part that chance explains. */
    public static Settings lowest(Settings base, List<Axis> axes, ToDoubleFunction<Settings> costly, double chance) {
        ToDoubleFunction<Settings> score = cached(costly);
        int[] place = axes.stream().mapToInt(Axis::start).toArray();
        Settings start = at(base, axes, place);
        Settings best = start;
        boolean moved = true;
        while (moved) {
            moved = false;
            for (int axis = 0; axis < place.length; axis++) {
                for (int direction : new int[] {1, -1}) {
                    int[] next = place.clone();
                    for (next[axis] += direction;
                            next[axis] >= 0 && next[axis] < axes.get(axis).values.length;
                            next[axis] += direction) {
                        Settings candidate = at(base, axes, next);
                        double toBeat = score.applyAsDouble(best) - ROUNDING;
                        if (!(score.applyAsDouble(candidate) < toBeat)) {
                            break;
                        }
                        best = candidate;
                        place[axis] = next[axis];
                        moved = true;
                    }
                }
            }
        }
        return best.equals(start) || score.applyAsDouble(best) < (1 - chance) * score.applyAsDouble(start)
                ? best
                : start;
    }

    private static Settings at(Settings base, List<Axis> axes, int[] place) {
        Settings settings = base;
        for (int axis = 0; axis < place.length; axis++) {
            settings = axes.get(axis).setter.apply(settings, axes.get(axis).values[place[axis]]);
        }
        return settings;
    }
}
