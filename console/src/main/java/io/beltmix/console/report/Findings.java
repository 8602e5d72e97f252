package io.beltmix.console.report;

import io.beltmix.console.terminal.TextTable;
import io.beltmix.streams.stored.StoredCalibration;
import io.beltmix.unmixing.Calibration;
import io.beltmix.unmixing.Comparison;
import io.beltmix.unmixing.Evaluation;
import io.beltmix.unmixing.Model;
import io.beltmix.unmixing.algebra.Vectors;
import io.beltmix.unmixing.reading.Status;
import io.beltmix.unmixing.spectrum.KnownSamples;
import io.beltmix.unmixing.spectrum.SampleSet;
import io.beltmix.unmixing.statistics.Accuracy;
import io.beltmix.unmixing.statistics.Agreement;
import io.beltmix.unmixing.statistics.AssayAccuracy;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What there is to say about a model, a calibration, an evaluation or a comparison.
 *
 * @param notes warnings, and what else the user should know
 * @param assays the assays to plot
 * @param detail what the plots show, if any samples were estimated
 */
public record Findings(
        List<Fact> facts,
        List<TextTable> tables,
        List<String> notes,
        Optional<Detail> detail,
        List<AssayAccuracy> assays) {
    public static final Findings NONE = new Findings(List.of(), List.of(), List.of(), Optional.empty());

    private static final int MOST_SUSPECTS = 10;

    Findings(List<Fact> facts, List<TextTable> tables, List<String> notes, Optional<Detail> detail) {
        this(facts, tables, notes, detail, List.of());
    }

    record Fact(String label, String text) {}

    /** The samples are on the calibration's bands, and the accuracy's rows index them. */
    record Detail(Accuracy accuracy, SampleSet samples, Calibration calibration) {}

    public Findings plus(Findings more) {
        return new Findings(
                both(facts, more.facts),
                both(tables, more.tables),
                both(notes, more.notes),
                detail.or(more::detail),
                both(assays, more.assays));
    }

    public static Findings of(Model model) {
        Findings assays = model.assays().isEmpty() ? NONE : AssayFindings.ofTraining(model.assayAccuracy());
        if (!model.materials().isEmpty()) {
            return ofShares(model).plus(assays);
        }
        List<Fact> facts = List.of(new Fact("Method", model.description()), trainingScans(model.knownSamples()));
        return new Findings(facts, List.of(), model.calibration().notes(), Optional.empty()).plus(assays);
    }

    private static Findings ofShares(Model model) {
        Calibration own = model.calibration();
        Optional<Accuracy> accuracy = model.accuracy();
        String how = model.isCrossValidated() ? "cross-validated" : "measured without cross-validation";
        List<Fact> facts = List.of(
                new Fact("Method", (model.method().equals("auto") ? "auto: " : "") + model.description()),
                trainingScans(KnownSamples.of(model.samples())),
                shares(own),
                new Fact(
                        "AE",
                        accuracy.map(known -> points(known.ae()) + ", " + how + " on "
                                        + known.pairs().size() + " scans of mixtures")
                                .orElse("not measured, as there are no mixtures")));
        List<String> notes = new ArrayList<>(own.notes());
        accuracy.ifPresent(known -> notes.addAll(suspects(known)));
        return new Findings(
                facts,
                List.of(accuracy.map(known -> agreement(known, own)).orElseGet(() -> outlook(own))),
                notes,
                accuracy.map(known -> new Detail(known, model.samples(), own)));
    }

    public static Findings of(StoredCalibration stored) {
        Calibration calibration = stored.calibration();
        List<Fact> facts = new ArrayList<>(List.of(
                new Fact("Sensor", stored.sensor() + ", " + calibration.bands()),
                new Fact("Calibration", stored.hash()),
                new Fact("Method", calibration.method() + ", on " + calibration.usedBands())));
        boolean hasShares = !calibration.materials().isEmpty();
        if (hasShares) {
            facts.add(shares(calibration));
        }
        if (!calibration.assays().isEmpty()) {
            facts.add(new Fact("Assays", String.join(", ", calibration.assays())));
        }
        facts.add(new Fact("Empty belt", calibration.knowsBelt() ? "learnt" : "not learnt"));
        if (hasShares) {
            facts.add(new Fact("Expected AE", points(Vectors.rms(calibration.expectedErrors())) + " for one spectrum"));
        }
        List<TextTable> tables = new ArrayList<>(hasShares ? List.of(outlook(calibration)) : List.of());
        if (!calibration.assays().isEmpty()) {
            tables.add(AssayFindings.outlook(calibration));
        }
        return new Findings(facts, tables, calibration.notes(), Optional.empty());
    }

    public static Findings of(Calibration calibration, Evaluation evaluation) {
        Accuracy accuracy = evaluation.accuracy();
        String statuses = Arrays.stream(Status.values())
                .filter(status -> evaluation.count(status) > 0)
                .map(status -> evaluation.count(status) + " " + status.word())
                .collect(Collectors.joining(", "));
        List<Fact> facts = List.of(
                new Fact("AE", points(accuracy.ae()) + " on " + accuracy.pairs().size() + " scans"),
                new Fact("Method", calibration.method()),
                shares(calibration),
                new Fact("Status", statuses),
                new Fact(
                        "Deviations",
                        String.format(
                                Locale.ROOT,
                                "%.0f%% of the errors lie within two; about 95%% should",
                                100 * evaluation.covered())));
        return new Findings(
                facts,
                List.of(agreement(accuracy, calibration)),
                suspects(accuracy),
                Optional.of(new Detail(accuracy, evaluation.samples(), calibration)));
    }

    /** The ranking, followed by the findings for the best method. */
    public static Findings of(Comparison comparison) {
        TextTable ranking = new TextTable(
                List.of("method", "AE", "spectra/s", "training, s"),
                comparison.entries().stream()
                        .map(entry -> List.of(
                                entry.model().method(),
                                TextTable.number(entry.accuracy().ae()),
                                String.format(Locale.ROOT, "%,.0f", entry.spectraPerSecond()),
                                TextTable.number(entry.training().toMillis() / 1000.0)))
                        .toList());
        Findings best = of(comparison.entries().get(0).model());
        List<Fact> facts = best.facts.stream()
                .map(fact -> fact.label.equals("Method") ? new Fact("Best method", fact.text) : fact)
                .toList();
        return new Findings(
                facts, Stream.concat(Stream.of(ranking), best.tables.stream()).toList(), best.notes, best.detail);
    }

    public void print(PrintWriter out, PrintWriter forNotes) {
        int width = facts.stream().mapToInt(fact -> fact.label.length()).max().orElse(0);
        facts.forEach(fact ->
                out.println(fact.label + " ".repeat(width + 2 - fact.label.length()) + TextTable.printable(fact.text)));
        for (TextTable table : tables) {
            out.println();
            out.print(table);
        }
        out.flush();
        notes.forEach(note -> forNotes.println("Note: " + TextTable.printable(note)));
    }

    private static <T> List<T> both(List<T> some, List<T> more) {
        return Stream.concat(some.stream(), more.stream()).distinct().toList();
    }

    private static Fact trainingScans(KnownSamples known) {
        DoubleSummaryStatistics values = known.samples().stream()
                .flatMapToDouble(sample -> Arrays.stream(sample.reflectance()))
                .filter(Double::isFinite)
                .summaryStatistics();
        return new Fact(
                "Samples",
                known.samples().size() + " scans, " + known.bands() + ", reflectance "
                        + TextTable.number(values.getMin()) + " to " + TextTable.number(values.getMax()));
    }

    private static String points(double error) {
        return TextTable.number(error) + " points";
    }

    private static Fact shares(Calibration calibration) {
        String basis = calibration.shareBasis().isEmpty() ? "" : ", by " + calibration.shareBasis();
        return new Fact("Materials", String.join(", ", calibration.materials()) + basis);
    }

    private static TextTable agreement(Accuracy accuracy, Calibration calibration) {
        return new TextTable(
                List.of("material", "bias", "SEP", "RMSEP", "slope", "detection limit"),
                IntStream.range(0, accuracy.materials().size())
                        .mapToObj(material -> {
                            Agreement agreement = accuracy.agreement(material);
                            return row(
                                    accuracy.materials().get(material),
                                    agreement.bias(),
                                    agreement.sep(),
                                    agreement.rmsep(),
                                    agreement.slope(),
                                    calibration.detectionLimits()[material]);
                        })
                        .toList());
    }

    private static TextTable outlook(Calibration calibration) {
        return new TextTable(
                List.of("material", "expected error", "detection limit"),
                IntStream.range(0, calibration.materials().size())
                        .mapToObj(material -> row(
                                calibration.materials().get(material),
                                calibration.expectedErrors()[material],
                                calibration.detectionLimits()[material]))
                        .toList());
    }

    private static List<String> row(String name, double... numbers) {
        return Stream.concat(Stream.of(name), Arrays.stream(numbers).mapToObj(TextTable::number))
                .toList();
    }

    private static List<String> suspects(Accuracy accuracy) {
        List<Accuracy.Pair> all = accuracy.suspects();
        Stream<String> named = all.stream()
                .limit(MOST_SUSPECTS)
                .map(pair -> "Sample " + pair.sample() + " (scan " + (pair.row() + 1)
                        + ") looks mislabelled: it is given as " + mixture(pair.known()) + ", and reads as "
                        + mixture(pair.estimated()) + ".");
        return Stream.concat(
                        named,
                        all.size() > MOST_SUSPECTS
                                ? Stream.of((all.size() - MOST_SUSPECTS) + " more scans look mislabelled.")
                                : Stream.empty())
                .toList();
    }

    private static String mixture(double[] shares) {
        return Arrays.stream(shares)
                .mapToObj(share -> String.format(Locale.ROOT, "%.0f", share))
                .collect(Collectors.joining("/"));
    }
}
