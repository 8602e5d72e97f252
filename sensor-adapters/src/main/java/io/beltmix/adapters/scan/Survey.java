package io.beltmix.adapters.scan;

import io.beltmix.adapters.format.Explanation;
import io.beltmix.adapters.format.ReadOptions;
import io.beltmix.unmixing.spectrum.BadInputException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * What a file holds, and how its reader came to understand it.
 *
 * @param firstNames of its first spectra
 * @param values of its reflectance, where that is known
 * @param masked how many values are missing or were masked
 * @param refusal why the file, or the rest of it, cannot be read
 */
public record Survey(
        List<Explanation> explanations,
        List<String> warnings,
        long spectra,
        long cubeLines,
        List<String> firstNames,
        DoubleSummaryStatistics values,
        long masked,
        DoubleSummaryStatistics depths,
        Optional<BadInputException> refusal) {
    private static final int NAMES = 5;
    /** A sheet of files has explanations for each, and a damaged table a warning for each row. */
    private static final int MOST_SENTENCES = 100;

    /** Reads the whole file, and keeps none of it. */
    public static Survey of(Path file, ReadOptions options) {
        Counter counter = new Counter();
        ReadOptions listening = options.warningTo(warning -> keep(counter.warnings, warning))
                .explainingTo(explanation -> keep(counter.explanations, explanation));
        try (Scan scan = Scan.open(file, listening)) {
            for (Capture capture : scan) {
                counter.add(capture);
                scan.recycle(capture);
            }
            return counter.survey(Optional.empty());
        } catch (BadInputException refusal) {
            return counter.survey(Optional.of(refusal));
        }
    }

    private static <T> void keep(Set<T> kept, T sentence) {
        if (kept.size() < MOST_SENTENCES) {
            kept.add(sentence);
        }
    }

    private static final class Counter {
        private final Set<Explanation> explanations = new LinkedHashSet<>();
        private final Set<String> warnings = new LinkedHashSet<>();
        private final List<String> names = new ArrayList<>();
        private final DoubleSummaryStatistics values = new DoubleSummaryStatistics();
        private final DoubleSummaryStatistics depths = new DoubleSummaryStatistics();

        private long spectra;
        private long cubeLines;
        private long masked;

        void add(Capture capture) {

            if (names.size() < NAMES) {
                names.add(capture.sampleName(0));
            }
            spectra += capture.spectra().pixels();
            cubeLines += capture.isCubeLine() ? 1 : 0;
            capture.depth().ifPresent(depths);
            for (float value : capture.spectra().values()) {
                if (Float.isFinite(value)) {
                    values.accept(value);
                } else {
                    masked++;
                }
            }
        }

        Survey survey(Optional<BadInputException> refusal) {
            return new Survey(
                    List.copyOf(explanations),
                    List.copyOf(warnings),
                    spectra,
                    cubeLines,
                    names,
                    values,
                    masked,
                    depths,
                    refusal);
        }
    }
}
