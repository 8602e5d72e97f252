package io.beltmix.console.quality;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.beltmix.console.line.Child;
import io.beltmix.console.line.Clay;
import io.beltmix.console.line.Said;
import io.beltmix.console.line.Served;
import io.beltmix.schemas.Frame;
import io.beltmix.streams.cluster.Cluster;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

/** Lots, limits and lab checks from the command line, on a running {@code serve}. */
@ExtendWith(Served.Shared.class)
class QualityCommandsTest {
    @TempDir
    Path folder;

    @Test
    void lotsByCommandAreJudgedByTheLimits(Served served) throws IOException {
        Clay.activate(served.cluster(), "lots");
        Path limits = Files.writeString(folder.resolve("limits.txt"), "[lots]\nclay = max 55\n");
        served.run("limits", limits, "--from=beginning").done();
        served.run("lot", "start", "K-1", "--sensor=lots", "--at", Clay.START.plusSeconds(1))
                .done();
        served.run("lot", "end", "--sensor=lots", "--at", Clay.START.plusSeconds(5))
                .done();
        Files.writeString(limits, "[lots]\nclya = max 99\n");
        assertThat(served.run("limits", limits, "--from=beginning").error())
                .contains("line 2", "clya", "stay in force");

        Clay.analyse(served.cluster(), Clay.frames("lots", 90, 40, 50, 50, 60, 90));

        Child.eventually(() -> {
            Said lot = only("lots,K-1,", served.run("lot", "list"));
            assertThat(lot.column("closed")).containsExactly("true", "true");
            assertThat(lot.numbers("mean")).containsExactly(new double[] {50, 50}, within(0.1));
            assertThat(lot.numbers("spread")[0]).isCloseTo(Math.sqrt(50), within(0.1));
            assertThat(lot.numbers("material_seconds_out_of_spec")).containsExactly(1, 0);
        });
    }

    /** The expected figures are those of NumPy and SciPy for the true shares. */
    @Test
    void aBiasAgainstTheLabIsReportedAndCorrectedOnlyWhenAsked(Served served) throws IOException {
        Cluster cluster = served.cluster();
        Clay.activate(cluster, "assayed");
        List<Frame> frames = Clay.frames("assayed", 42, 48, 55, 61, 66, 73, 50, 50);
        frames.forEach(frame -> frame.setLot("L" + frame.getSequence()));
        Clay.analyse(cluster, frames.subList(0, 6));
        Path sheet = Files.writeString(
                folder.resolve("assays.csv"),
                "lot,clay\nL0,40.1\nL1,46.5\nL2,52.6\nL3,59.4\nL4,63.7\nL5,71.2\nL99,50\n");
        Path corrected = folder.resolve("corrected.calibration");

        assertThat(served.run("lab", "import", sheet, "--sensor=assayed").done().err())
                .contains("1 of 7 results");
        Said report = served.run("lab", "report", "--sensor=assayed", "--correct", corrected);

        assertThat(report.column("bias_significant")).containsExactly("yes");
        assertThat(Stream.of("pairs", "bias", "sep", "rmsep", "slope", "bias_limit")
                        .mapToDouble(title -> report.numbers(title)[0])
                        .toArray())
                .containsExactly(new double[] {6, 1.9167, 0.3656, 1.9455, 0.9949, 0.3837}, within(0.02));
        assertThat(Clay.analyse(cluster, frames.subList(6, 7))
                        .get(6)
                        .getShares()
                        .get(0))
                .isCloseTo(50, within(0.1));
        served.run("activate", corrected, "--from", Clay.START.plusSeconds(7)).done();
        assertThat(Clay.analyse(cluster, frames.subList(7, 8))
                        .get(7)
                        .getShares()
                        .get(0))
                .isCloseTo(50 - 1.9167, within(0.1));
    }

    private static Said only(String start, Said table) {
        String rows = table.done()
                .out()
                .lines()
                .filter(row -> row.startsWith("sensor,") || row.startsWith(start))
                .collect(Collectors.joining("\n"));
        return new Said(0, rows, "");
    }
}
