package io.beltmix.console.report;

import io.beltmix.adapters.format.Explanation;
import io.beltmix.adapters.scan.Survey;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** What there is to say about a file of spectra: for each topic what was found, and then the reader's reasons. */
public final class FileFindings {
    private FileFindings() {}

    public static Findings of(Survey survey) {
        List<Findings.Fact> facts = new ArrayList<>();
        for (Explanation.Topic topic : Explanation.Topic.values()) {
            Stream<String> reasons = survey.explanations().stream()
                    .filter(each -> each.topic() == topic)
                    .map(Explanation::sentence);
            List<String> lines = Stream.concat(
                            survey.spectra() == 0 ? Stream.empty() : found(topic, survey).stream(), reasons)
                    .toList();
            if (lines.isEmpty()
                    && topic == Explanation.Topic.SKIPPED
                    && survey.refusal().isEmpty()) {
                lines = List.of("Nothing was skipped.");
            }
            String label = topic.name().charAt(0) + topic.name().substring(1).toLowerCase(Locale.ROOT);
            for (int line = 0; line < lines.size(); line++) {
                facts.add(new Findings.Fact(line == 0 ? label : "", lines.get(line)));
            }
        }
        return new Findings(facts, List.of(), survey.warnings(), Optional.empty());
    }

    private static Optional<String> found(Explanation.Topic topic, Survey survey) {
        DoubleSummaryStatistics values = survey.values();
        return switch (topic) {
            case FORMAT, AXIS, SKIPPED -> Optional.empty();
            case LAYOUT -> Optional.of(spectra(survey));

            case QUANTITY ->
                values.getCount() == 0
                        ? Optional.empty()
                        : Optional.of(String.format(
                                Locale.ROOT,
                                "Reflectance from %.3f to %.3f, with a mean of %.3f.",
                                values.getMin(),
                                values.getMax(),
                                values.getAverage()));
            case NAMES ->
                Optional.of(String.join(", ", survey.firstNames())
                        + (survey.spectra() > survey.firstNames().size() ? ", ..." : ""));
            case MASKED ->
                Optional.of(
                        survey.masked() == 0
                                ? "No value is missing or masked."
                                : String.format(
                                        Locale.ROOT,
                                        "%,d of %,d values are missing or masked.",
                                        survey.masked(),
                                        survey.masked() + values.getCount()));
        };
    }

    private static String spectra(Survey survey) {
        DoubleSummaryStatistics depths = survey.depths();
        return String.format(Locale.ROOT, "%,d %s", survey.spectra(), survey.spectra() == 1 ? "spectrum" : "spectra")
                + (survey.cubeLines() == 0
                        ? ""
                        : ", in " + survey.cubeLines() + (survey.cubeLines() == 1 ? " line" : " lines"))
                + (depths.getCount() == 0
                        ? ""
                        : String.format(Locale.ROOT, ", at depths from %.3f to %.3f", depths.getMin(), depths.getMax()))
                + (survey.refusal().isPresent() ? ", before the fault." : ".");
    }
}
