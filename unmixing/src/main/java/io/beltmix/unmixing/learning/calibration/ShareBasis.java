package io.beltmix.unmixing.learning.calibration;

import io.beltmix.unmixing.algebra.Vectors;
import io.beltmix.unmixing.parameters.Parameters;
import io.beltmix.unmixing.spectrum.BadInputException;
import io.beltmix.unmixing.spectrum.Sample;
import io.beltmix.unmixing.spectrum.SampleSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * What the shares of a model are shares of: its materials, and whether by mass or by volume.
 *
 * @param word "mass", "volume", or empty where no densities were given and the shares are those of the sheet
 * @param fromSheet the factors that take a sheet's shares to the model's
 */
public record ShareBasis(List<String> materials, String word, double[] fromSheet) {
    public static ShareBasis of(List<String> materials, List<Double> densities, boolean byVolume) {
        if (!densities.isEmpty() && densities.size() != materials.size()) {
            throw new BadInputException("There are " + densities.size() + " densities for the " + materials.size()
                    + " materials " + String.join(", ", materials) + ". Give one for each.");
        }
        String word = densities.isEmpty() ? "" : byVolume ? "volume" : "mass";
        return new ShareBasis(
                materials, word, Vectors.of(materials.size(), i -> word.equals("volume") ? 1 / densities.get(i) : 1));
    }

    /** A sheet's samples with the model's materials, in their order. The sheet may leave out those that it lacks. */
    public SampleSet align(SampleSet sheet) {
        int[] places = sheet.materials().stream().mapToInt(this::placeOf).toArray();
        if (IntStream.of(places).distinct().count() < places.length) {
            throw new BadInputException("A material is named twice in " + sheet.materials() + ".");
        }
        return new SampleSet(
                materials,
                sheet.bands(),
                sheet.samples().stream()
                        .map(sample -> {
                            double[] shares = new double[materials.size()];
                            for (int column = 0; column < places.length; column++) {
                                shares[places[column]] = sample.shares()[column] * fromSheet[places[column]];
                            }
                            return new Sample(
                                    sample.name(), Vectors.fractions(shares), sample.reflectance(), sample.pixels());
                        })
                        .toList());
    }

    private int placeOf(String name) {
        return materials.contains(name)
                ? materials.indexOf(name)
                : IntStream.range(0, materials.size())
                        .filter(material -> materials.get(material).equalsIgnoreCase(name))
                        .findFirst()
                        .orElseThrow(() -> new BadInputException("The model has no material '" + name
                                + "'. Its materials are " + String.join(", ", materials) + "."));
    }

    public double[] checked(double[] fractions) {
        if (fractions.length != materials.size()
                || !(Math.abs(Vectors.sum(fractions) - 1) < 1e-3)
                || IntStream.range(0, fractions.length).anyMatch(i -> fractions[i] < 0)) {
            throw new BadInputException("A composition needs a share for each of " + String.join(", ", materials)
                    + ", with none below zero and all adding up to the whole.");
        }
        return Vectors.fractions(fractions);
    }

    public Parameters toParameters() {
        return Parameters.group(
                "basis",
                Parameters.of("materials", materials),
                Parameters.of("word", word),
                Parameters.of("fromSheet", fromSheet));
    }

    public static ShareBasis from(Parameters stored) {
        return new ShareBasis(stored.texts("materials"), stored.text("word"), stored.vector("fromSheet"));
    }
}
