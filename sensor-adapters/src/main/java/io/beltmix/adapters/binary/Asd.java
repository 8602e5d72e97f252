package io.beltmix.adapters.binary;

import io.beltmix.adapters.format.Axis;
import io.beltmix.adapters.format.Block;
import io.beltmix.adapters.format.Blocks;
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
        double[] target = file.target();
        if (!options.asStored() && IntStream.range(0, target.length).anyMatch(file::isSaturated)) {
            options.warn("The instrument reports a saturated detector, whose bands were masked.");
            Arrays.setAll(target, band -> file.isSaturated(band) ? Double.NaN : target[band]);
        }
        if (product.isEmpty() && file.holdsReflectance()) {
            return List.of(Block.spectrum(name, axis, Quantity.PRESUMED, target));
        }
        if (product.isEmpty()) {
            product = options.asStored() || !file.hasWhiteReference() ? "target" : "reflectance";
        }
        return List.of(
                switch (product) {
                    case "target" -> counts(name, axis, file, target, options);
                    case "reference" -> counts(name, axis, file, white(file), options);
                    case "radiance" -> Block.spectrum(name, axis, Quantity.SIGNAL, file.radiance());
                    case "absolute" -> ratio(name, axis, times(target, file.panel()), file);
                    default -> ratio(name, axis, target, file);
                });
    }

    /** Unless they are wanted as stored, counts are freed of the gains, so that another file can be their white. */
    private static Block counts(String name, Axis axis, AsdFile file, double[] counts, ReadOptions options) {
        return Block.spectrum(
                name, axis, Quantity.SIGNAL, options.asStored() ? counts : times(counts, file.perCount()));
    }

    private static Block ratio(String name, Axis axis, double[] target, AsdFile file) {
        return Block.ratio(name, axis, target, white(file), new double[target.length]);
    }

    private static double[] white(AsdFile file) {
        if (!file.hasWhiteReference()) {
            throw new BadInputException("No white reference was taken for this file. Leave out the name after '#'.");
        }
        return file.reference();
    }

    private static double[] times(double[] values, double[] factors) {
        return IntStream.range(0, values.length)
                .mapToDouble(band -> values[band] * factors[band])
                .toArray();
    }
}
