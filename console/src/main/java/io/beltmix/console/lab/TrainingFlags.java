package io.beltmix.console.lab;

import io.beltmix.console.terminal.CommandPart;
import io.beltmix.unmixing.TrainingOptions;
import io.beltmix.unmixing.spectrum.BadInputException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that train and compare share. */
final class TrainingFlags extends CommandPart {
    enum Shares {
        MASS,
        VOLUME
    }

    @Option(
            names = "--order",
            paramLabel = "N",
            description = "The order of a Bézier surface, 1 to 10. Default: chosen from the samples.")
    private @Nullable Integer order;

    @Option(
            names = "--range",
            paramLabel = "NM-NM",
            converter = Span.Converter.class,
            description = "Use only these wavelengths, such as 400-2400.")
    private @Nullable Span range;

    @Option(names = "--no-scale-correction", description = "Take each spectrum's brightness as it is.")
    private boolean noScaleCorrection;

    @Option(
            names = "--densities",
            paramLabel = "MATERIAL=D",
            split = ",",
            description = "Each material's density. The sheet is then taken to be by mass.")
    private Map<String, Double> densities = new LinkedHashMap<>();

    @Option(
            names = "--shares",
            paramLabel = "mass|volume",
            description = "What results are shares of, given --densities. Default: mass.")
    private Shares shares = Shares.MASS;

    /** Checks the flags that need no sheet, so that wrong usage is reported before any work. */
    TrainingOptions options(String method) {
        if (shares == Shares.VOLUME && densities.isEmpty()) {
            throw wrongUsage("--shares volume needs --densities.");
        }
        try {
            TrainingOptions options = TrainingOptions.defaults().withMethod(method);
            options = order == null ? options : options.withOrder(order);
            options = range == null ? options : options.withRangeNm(range.from(), range.to());
            return noScaleCorrection ? options.withoutScaleCorrection() : options;
        } catch (BadInputException wrong) {
            throw wrongUsage(String.valueOf(wrong.getMessage()));
        }
    }

    TrainingOptions withDensities(TrainingOptions options, List<String> materials) {
        return densities.isEmpty()
                ? options
                : options.withDensities(ByMaterial.all(densities, materials, "--densities"), shares == Shares.VOLUME);
    }
}
