package io.beltmix.unmixing.prediction;

import io.beltmix.unmixing.algebra.Matrices;
import io.beltmix.unmixing.algebra.Vectors;
import io.beltmix.unmixing.parameters.Parameters;
import io.beltmix.unmixing.prediction.kernel.AffineMap;
import io.beltmix.unmixing.prediction.kernel.LaneBlock;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * A fitted method for one set of bands. Its shares are the mean of its parts', of which there is usually one.
 *
 * @param basisFactors multiplies each share before they are made to add up again: densities, to give mass shares
 */
public record Estimator(List<Part> parts, double[] basisFactors) {
    /** The three steps from a spectrum to its shares. */
    public record Part(AffineMap map, ScaleCorrection scale, Inversion inversion) {}

    public Estimator {
        parts = List.copyOf(parts);
    }

    public static Estimator of(int materials, Part part) {
        return new Estimator(List.of(part), Vectors.of(materials, material -> 1));
    }

    public AffineMap map() {
        return AffineMap.stack(parts.stream().map(Part::map).toList());
    }

    /** The extras of a single method. A mean of several has none. */
    public List<String> extras() {
        return parts.size() == 1 ? parts.get(0).inversion.extras() : List.of();
    }

    /** Estimates some spectra, with the matrix product in double precision. This is for training. */
    public List<Estimate> estimate(double[][] spectra) {
        int lanes = Math.min(LaneBlock.TILE, spectra.length);
        EstimatorWorkspace workspace = new EstimatorWorkspace(this, lanes);
        LaneBlock features = map().applyNarrow(spectra);
        boolean[] hasScale = new boolean[spectra.length];
        boolean[] all = new boolean[lanes];
        Arrays.fill(all, true);
        List<Estimate> estimates = new ArrayList<>();
        for (int first = 0; first < spectra.length; first += lanes) {
            int count = Math.min(lanes, spectra.length - first);
            workspace.correctScale(features, first, count, hasScale);
            IntStream.range(0, count)
                    .mapToObj(workspace.invert(features, first, count, all)::of)
                    .forEach(estimates::add);
        }
        return estimates;
    }

    public double[][] shares(double[][] spectra) {
        return Matrices.of(estimate(spectra), Estimate::shares);
    }

    public Parameters toParameters() {
        List<Parameters> stored = parts.stream()
                .map(part -> Parameters.group(
                        "part",
                        part.map.toParameters(),
                        part.scale.toParameters(),
                        Parameters.group("inversion", part.inversion.toParameters())))
                .toList();
        return Parameters.group(
                "estimator", Parameters.group("parts", stored), Parameters.of("basisFactors", basisFactors));
    }

    public static Estimator from(Parameters stored, Function<Parameters, Inversion> inversions) {
        List<Part> parts = stored.part("parts").parts().stream()
                .map(part -> new Part(
                        AffineMap.from(part.part("map")),
                        ScaleCorrection.from(part.part("scale")),
                        inversions.apply(part.part("inversion").parts().get(0))))
                .toList();
        return new Estimator(parts, stored.vector("basisFactors"));
    }
}
