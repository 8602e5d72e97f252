package io.beltmix.adapters.binary;

import io.beltmix.adapters.format.Axis;
import io.beltmix.adapters.format.Block;
import io.beltmix.adapters.format.Blocks;
import io.beltmix.adapters.format.Explanation.Topic;
import io.beltmix.adapters.format.Fills;
import io.beltmix.adapters.format.Quantity;
import io.beltmix.adapters.format.ReadOptions;
import io.beltmix.adapters.format.Source;
import io.beltmix.adapters.format.WavelengthUnit;
import io.beltmix.unmixing.spectrum.BadInputException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** The binary files of ASD spectrometers, versions 1 to 8. {@code FILE#NAME} picks one of {@link #PRODUCTS}. */
public final class Asd extends BinaryFormat {
    private static final List<String> PRODUCTS = List.of("reflectance", "absolute", "radiance", "target", "reference");

    @Override
    public boolean recognises(Source source) {
        return source.text().isEmpty() && source.magic(3).matches("ASD|as[d2-8]");
    }

    @Override
    List<Block> decode(ByteBuffer bytes, Source source, ReadOptions options) {
        AsdFile file = new AsdFile(bytes);
        Axis axis = Axis.of(file.wavelengthsNm(), Optional.of(WavelengthUnit.NANOMETRES), options)
                .withSplicesNm(file.splicesNm());
        String product = source.pick().isEmpty() ? "" : PRODUCTS.get(Blocks.find(source.pick(), PRODUCTS));
        String name = product.isEmpty() ? source.name() : source.name() + "#" + product;
        explain(file, source, options);
        Fills fills = new Fills(options);
        double[] target = fills.mask(file.target());
        if (!options.asStored() && IntStream.range(0, target.length).anyMatch(file::isSaturated)) {
            String sentence = "The instrument reports a saturated detector, whose bands were masked.";
            options.warn(sentence);
            options.explain(Topic.MASKED, sentence);
            Arrays.setAll(target, band -> file.isSaturated(band) ? Double.NaN : target[band]);
        }
        if (product.isEmpty() && file.holdsReflectance()) {
            options.explain(Topic.QUANTITY, "The header's data type is reflectance, which version 1 stores as such.");
            return List.of(Block.spectrum(name, axis, Quantity.PRESUMED, target));
        }
        if (product.isEmpty()) {
            product = options.asStored() || !file.hasWhiteReference() ? "target" : "reflectance";
        }
        options.explain(Topic.QUANTITY, meaning(product, file));
        return List.of(
                switch (product) {
                    case "target" -> counts(name, axis, file, target, options);
                    case "reference" -> counts(name, axis, file, white(file, fills), options);
                    case "radiance" -> Block.spectrum(name, axis, Quantity.SIGNAL, file.radiance());
                    case "absolute" -> ratio(name, axis, times(target, file.panel()), white(file, fills));
                    default -> ratio(name, axis, target, white(file, fills));
                });
    }

    private static void explain(AsdFile file, Source source, ReadOptions options) {
        options.explain(Topic.FORMAT, "It is an ASD file, since it begins with '" + source.magic(3) + "'.");
        options.explain(
                Topic.LAYOUT,
                "It holds one spectrum, " + (file.hasWhiteReference() ? "with" : "without") + " a white reference.");
        options.explain(Topic.NAMES, source.naming(1));
    }

    private static String meaning(String product, AsdFile file) {
        return switch (product) {
            case "reflectance" ->
                "The target is divided by the file's own white reference, which has the same exposure.";
            case "absolute" ->
                "The target is divided by the white reference, and multiplied by the panel's calibration.";
            case "radiance" -> "The counts become radiance by the file's own calibration.";
            default ->
                "The values are the " + product + "'s "
                        + (file.holdsRadiance()
                                ? "radiance."
                                : "counts. Before --white divides them, each file's "
                                        + "are freed of its integration time and gains.");
        };
    }

    /** Unless they are wanted as stored, counts are freed of the gains, so that another file can be their white. */
    private static Block counts(String name, Axis axis, AsdFile file, double[] counts, ReadOptions options) {
        return Block.spectrum(
                name,
                axis,
                Quantity.SIGNAL,
                options.asStored() || file.holdsRadiance() ? counts : times(counts, file.perCount()));
    }

    private static Block ratio(String name, Axis axis, double[] target, double[] white) {
        return Block.ratio(name, axis, target, white, new double[target.length]);
    }

    private static double[] white(AsdFile file, Fills fills) {
        if (!file.hasWhiteReference()) {
            throw new BadInputException("No white reference was taken for this file. Leave out the name after '#'.");
        }
        return fills.mask(file.reference());
    }

    private static double[] times(double[] values, double[] factors) {
        return IntStream.range(0, values.length)
                .mapToDouble(band -> values[band] * factors[band])
                .toArray();
    }
}
