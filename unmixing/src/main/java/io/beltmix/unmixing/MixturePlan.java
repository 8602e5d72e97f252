package io.beltmix.unmixing;

import io.beltmix.unmixing.algebra.Matrices;
import io.beltmix.unmixing.algebra.Vectors;
import io.beltmix.unmixing.prediction.simplex.Lattice;
import io.beltmix.unmixing.prediction.simplex.Simplex;
import io.beltmix.unmixing.spectrum.BadInputException;
import io.beltmix.unmixing.spectrum.SampleSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

/** Chooses the mixtures to weigh out for training. */
public final class MixturePlan {
    public static final int MAX_SAMPLES = 2_002;

    private static final int CANDIDATES = 20_000;
    private static final double STEP = 0.001;

    private MixturePlan() {}

    /** The shares that a material may have, in percent. */
    public record Range(double least, double most) {
        public static final Range ANY = new Range(0, 100);

        public Range {
            if (!(least >= 0 && least < most && most <= 100)) {
                throw new BadInputException("A range of shares must rise, and lie within 0 to 100.");
            }
        }
    }

    /**
     * Compositions in percent. With no limits, a count that fills a lattice gives that lattice. Otherwise the first
     * is the centre, and each further one lies as far as can be from those before it, so any first part of the list
     * is a good plan too.
     */
    public static List<double[]> of(List<Range> ranges, int count) {
        int materials = ranges.size();
        if (materials < 2 || materials > SampleSet.MAX_MATERIALS) {
            throw new BadInputException("A plan needs 2 to " + SampleSet.MAX_MATERIALS + " materials.");
        }
        boolean unlimited = ranges.stream().allMatch(Range.ANY::equals);
        int least = unlimited ? materials : materials + 2;
        if (count < least || count > MAX_SAMPLES) {
            throw new BadInputException(
                    "A plan for these materials needs " + least + " to " + MAX_SAMPLES + " samples.");
        }
        Lattice lattice = new Lattice(materials, Lattice.highestOrder(materials, Lattice.MAX_ORDER, count));
        double[][] chosen = unlimited && lattice.size() == count
                ? lattice.compositions()
                : Simplex.spread(candidates(ranges), count);
        if (chosen.length < count) {
            throw new BadInputException("These ranges hold only " + chosen.length
                    + " mixtures that are a tenth of a point apart. Widen them, or ask for fewer samples.");
        }
        return List.of(Matrices.scaled(chosen, 100));
    }

    private static double[][] candidates(List<Range> ranges) {
        double[][] corners = corners(ranges);
        if (corners.length < ranges.size()) {
            throw new BadInputException(
                    "These ranges leave no room for mixtures that add up to 100. The lower ends must "
                            + "add up to less, and the upper ends to more.");
        }
        Random random = new Random(1);
        double[][] blends = Matrices.of(CANDIDATES, candidate -> {
            double[] weights = new double[corners.length];
            for (int part = 2 + random.nextInt(ranges.size()); part > 0; part--) {
                weights[random.nextInt(corners.length)] += random.nextExponential();
            }
            return Matrices.combine(Vectors.fractions(weights), corners);
        });
        double[][] all = Matrices.stack(Matrices.stack(new double[][] {Matrices.mean(corners)}, corners), blends);
        return Matrices.map(all, MixturePlan::rounded);
    }

    /** At a corner of the allowed region, every share but one is at an end of its range. */
    private static double[][] corners(List<Range> ranges) {
        List<double[]> corners = new ArrayList<>();
        for (int free = 0; free < ranges.size(); free++) {
            for (int ends = 0; ends < 1 << ranges.size(); ends++) {
                int upper = ends;
                double[] shares = Vectors.of(
                        ranges.size(), i -> ((upper >> i & 1) == 1 ? ranges.get(i).most : ranges.get(i).least) / 100);
                shares[free] += 1 - Vectors.sum(shares);
                if (100 * shares[free] >= ranges.get(free).least - 1e-9
                        && 100 * shares[free] <= ranges.get(free).most + 1e-9
                        && corners.stream().allMatch(known -> Simplex.distance(known, shares) > 1e-9)) {
                    corners.add(shares);
                }
            }
        }
        return corners.toArray(double[][]::new);
    }

    /** To a tenth of a point by largest remainder, so that the sum holds and no share passes a round limit. */
    private static double[] rounded(double[] shares) {
        double[] steps = Vectors.of(shares.length, i -> Math.floor(shares[i] / STEP + 1e-6));
        for (long missing = Math.round(1 / STEP - Arrays.stream(steps).sum()); missing > 0; missing--) {
            int neediest = 0;
            for (int i = 1; i < shares.length; i++) {
                neediest = shares[i] / STEP - steps[i] > shares[neediest] / STEP - steps[neediest] ? i : neediest;
            }
            steps[neediest]++;
        }
        return Vectors.scaled(steps, STEP);
    }
}
