package io.beltmix.console.quality;

import io.beltmix.console.flags.ClusterFlags;
import io.beltmix.console.line.Activation;
import io.beltmix.console.line.Times;
import io.beltmix.schemas.Frames;
import io.beltmix.schemas.LotMark;
import io.beltmix.schemas.Summary;
import io.beltmix.streams.cluster.Cluster;
import io.beltmix.streams.cluster.Follower;
import io.beltmix.unmixing.spectrum.BadInputException;
import java.io.IOException;
import java.time.Instant;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Lots by command, for sensors whose frames name none. */
@Command(
        name = "lot",
        description = "Start, end and list lots.",
        footer = "%nExamples:%n  beltmix lot start K-1042%n  beltmix lot end%n  beltmix lot list > lots.csv")
public final class LotCommand {
    @Spec
    private CommandSpec spec;

    /** The options that starting and ending share. */
    static final class Marking {
        @Mixin
        private SensorFlags sensors;

        @Option(
                names = "--at",
                paramLabel = "TIME",
                converter = Times.class,
                description = "The capture time at which it happens. Default: now.")
        private @Nullable Instant at;

        @Mixin
        private ClusterFlags kafka;
    }

    @Command(
            name = "start",
            description = "Start a lot, and end the one before.",
            footer = "%nExample:%n  beltmix lot start K-1042 --sensor belt-1 --sensor camera-1")
    void start(@Parameters(paramLabel = "LOT", description = "The lot's id.") String lot, @Mixin Marking marking)
            throws IOException {
        if (!Frames.isName(lot)) {
            throw new BadInputException("A lot's id needs " + Frames.NAME_RULE + ".");
        }
        mark(lot.strip(), marking);
    }

    @Command(name = "end", description = "End the lot.", footer = "%nExample:%n  beltmix lot end --sensor belt-1")
    void end(@Mixin Marking marking) throws IOException {
        mark(null, marking);
    }

    @Command(
            name = "list",
            description = "Print every lot's summary as CSV, one row a material.",
            footer = "%nExample:%n  beltmix lot list > lots.csv")
    void list(@Mixin ClusterFlags kafka) throws IOException {
        Cluster cluster = kafka.locate();
        Map<List<String>, Summary> lots = new HashMap<>();
        Follower.read(
                cluster, cluster.topics().lots(), lot -> lots.put(List.of(lot.getSensor(), "" + lot.getLot()), lot));
        SummaryRows rows = new SummaryRows(spec.commandLine().getOut());
        lots.values().stream()
                .sorted(Comparator.comparing(Summary::getStart).thenComparing(Summary::getSensor))
                .forEach(rows::print);
    }

    private void mark(@Nullable String lot, Marking marking) throws IOException {
        Cluster cluster = marking.kafka.connect();
        List<String> sensors =
                marking.sensors.among(Activation.materials(cluster).keySet());
        Instant time = Activation.publish(
                cluster,
                cluster.topics().lotMarks(),
                marking.at,
                from -> sensors.stream()
                        .map(sensor -> new LotMark(sensor, from, lot))
                        .toList(),
                LotMark::getSensor);
        String what = lot == null ? "The lot ends" : "Lot " + lot + " starts";
        spec.commandLine()
                .getOut()
                .println(what + " on " + String.join(", ", sensors) + " at " + Times.text(time) + ".");
        if (marking.at != null && marking.at.isBefore(Instant.now())) {
            spec.commandLine()
                    .getErr()
                    .println("Frames that already have a result stay in the lot that they were given.");
        }
    }
}
