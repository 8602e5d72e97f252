package io.beltmix.streams;

import static io.beltmix.streams.Bench.BANDS;
import static io.beltmix.streams.Bench.PLAIN;
import static io.beltmix.streams.Bench.TOPICS;
import static io.beltmix.streams.Bench.at;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import io.beltmix.schemas.Composition;
import io.beltmix.schemas.Frame;
import io.beltmix.schemas.LabCheck;
import io.beltmix.schemas.LabResult;
import io.beltmix.schemas.Limit;
import io.beltmix.schemas.LotMark;
import io.beltmix.schemas.MaterialSummary;
import io.beltmix.schemas.Specification;
import io.beltmix.schemas.Summary;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.descriptive.moment.Mean;
import org.apache.commons.math3.stat.descriptive.moment.Variance;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SummariesTest {
    private Bench bench;

    @BeforeEach
    void start(@TempDir Path folder) {
        bench = new Bench(folder);
        bench.activate("belt", PLAIN, Instant.EPOCH);
        Specification spec = Specification.newBuilder()
                .setSensor("belt")
                .setValidFrom(Instant.EPOCH)
                .setLimits(List.of(new Limit("Clay", 0.0, 65.0, 0.5)))
                .build();
        bench.send(TOPICS.specifications(), "belt", spec);
    }

    @AfterEach
    void stop() {
        bench.close();
    }

    @Test
    void aSummaryEqualsTheFiguresWorkedOutByHand() {
        send(0, 40, 1.0, "A");
        send(2, 70, 3.0, "A");
        Frame foreign = bench.frame("belt", 5, BANDS, Bench.foreign());
        foreign.setLot("A");
        bench.send(foreign);
        send(9, 50, 4.0, "A");
        bench.pass(1);

        Summary lot = bench.table(TOPICS.lots()).get(0);
        MaterialSummary clay = lot.getMaterials().get(0);
        // The good readings stand for 2, 3 and 4 s, so with their loads they weigh 2, 9 and 16.
        // The mean is (2 * 40 + 9 * 70 + 16 * 50) / 27, and the spread the root of 87300 / 27 less its square.
        assertThat(new double[] {clay.getMean(), clay.getSpread(), clay.getMin(), clay.getMax()})
                .containsExactly(new double[] {55.926, 10.277, 40, 70}, within(0.1));
        assertThat(List.of(lot.getReadings(), lot.getGoodReadings(), lot.getForeignReadings()))
                .containsExactly(4L, 3L, 1L);
        assertThat(List.of(lot.getSeconds(), lot.getSecondsOutOfSpec(), lot.getWeight(), lot.getWeightOutOfSpec()))
                .containsExactly(9.0, 3.0, 27.0, 9.0);
        assertThat(List.of(lot.getStart(), lot.getEnd())).containsExactly(at(0), at(9));
    }

    @Test
    void intervalsEqualCommonsMathOnTheEventsEvenWhenFramesComeOutOfOrder() {
        Random random = new Random(5);
        List<Frame> frames = new ArrayList<>();
        for (int frame = 0; frame < 360; frame++) {
            frames.add(bench.frame("belt", frame * 0.5, random.nextDouble(30, 80)));
            frames.get(frame).setBeltLoad(random.nextDouble(200));
        }
        for (int frame = 10; frame < 330; frame += 25) {
            frames.add(frame + 1 + random.nextInt(20), frames.remove(frame));
        }
        frames.forEach(bench::send);
        bench.pass(1);

        List<Composition> events = bench.take(TOPICS.compositions());
        assertThat(bench.table(TOPICS.summaries())).hasSize(3).allSatisfy(summary -> {
            List<Composition> own = events.stream()
                    .filter(event -> !event.getCaptureTime().isBefore(summary.getStart())
                            && event.getCaptureTime().isBefore(summary.getEnd()))
                    .toList();
            double[] shares =
                    own.stream().mapToDouble(event -> event.getShares().get(0)).toArray();
            double[] loads = own.stream().mapToDouble(Composition::getBeltLoad).toArray();
            MaterialSummary clay = summary.getMaterials().get(0);
            assertThat(summary.getGoodReadings()).isEqualTo(own.size());
            assertThat(new double[] {clay.getMean(), clay.getSpread(), clay.getMin(), clay.getMax()})
                    .containsExactly(
                            new double[] {
                                new Mean().evaluate(shares, loads),
                                Math.sqrt(new Variance(false).evaluate(shares, loads)),
                                StatUtils.min(shares),
                                StatUtils.max(shares)
                            },
                            within(1e-9));
        });
    }

    @Test
    void thePartsOfASplitLineWeighByTheirPixelsAndShareItsTime() {
        send(0, 50, null, null);
        Frame left = bench.frame("belt", 4, 70);
        double[] sandy = Bench.spectrum(BANDS, 30);
        Frame right = bench.frame("belt", 4, BANDS, sandy, sandy, sandy);
        left.setLinePixels(4);
        right.setLinePixels(4);
        right.setFirstPixel(1);
        right.setSequence(left.getSequence());
        bench.send(left);
        bench.send(right);
        bench.pass(1);

        Summary interval = bench.table(TOPICS.summaries()).get(0);
        assertThat(interval.getMaterials().get(0).getMean()).isCloseTo(45, within(0.1));
        assertThat(List.of(interval.getSeconds(), interval.getSecondsOutOfSpec()))
                .containsExactly(8.0, 1.0);
    }

    @Test
    void aStoppedBeltGetsItsLastSummaryAndALateFrameRevisesIt() {
        send(50, 40, null, null);
        bench.pass(1);
        assertThat(bench.table(TOPICS.summaries()))
                .extracting(Summary::getReadings, Summary::getClosed)
                .containsExactly(tuple(1L, false));
        bench.pass(15);
        assertThat(bench.table(TOPICS.summaries()))
                .extracting(Summary::getReadings, Summary::getClosed)
                .containsExactly(tuple(1L, true));

        send(45, 60, null, null);
        bench.pass(1);

        assertThat(bench.table(TOPICS.summaries()))
                .extracting(Summary::getReadings, Summary::getClosed)
                .containsExactly(tuple(2L, true));
    }

    @Test
    void oneFrameFromTheFutureDoesNotMakeTheRestLate() {
        send(0, 50, null, null);
        send(3e8, 50, null, null);
        send(2, 70, null, null);
        send(3, 70, null, null);
        bench.pass(1);

        assertThat(bench.table(TOPICS.summaries()))
                .extracting(Summary::getReadings, Summary::getSecondsOutOfSpec)
                .containsExactly(tuple(3L, 2.0), tuple(1L, 0.0));
    }

    @Test
    void lotsFollowCommandsByCaptureTimeUnlessAFrameNamesItsOwn() {
        bench.send(TOPICS.lotMarks(), "belt", new LotMark("belt", at(2), "A"));
        bench.send(TOPICS.lotMarks(), "belt", new LotMark("belt", at(4), "B"));
        for (int second = 0; second < 8; second++) {
            send(second, 50, null, second == 5 ? "own" : null);
        }
        bench.pass(20);
        assertThat(bench.table(TOPICS.lots()))
                .extracting(Summary::getLot, Summary::getReadings, Summary::getClosed)
                .containsExactly(tuple("A", 2L, true), tuple("B", 3L, false), tuple("own", 1L, true));

        bench.send(TOPICS.lotMarks(), "belt", new LotMark("belt", at(20), null));
        bench.pass(1);

        assertThat(bench.table(TOPICS.lots()))
                .extracting(Summary::getLot, Summary::getClosed)
                .containsExactly(tuple("B", true));
    }

    @Test
    void labResultsArePairedByLotAndByTheIntervalsThatTheirSpanTouches() {
        send(10, 40, 1.0, "A");
        send(70, 60, 3.0, "A");
        send(130, 20, 1.0, "B");

        List.of(
                        new LabResult("belt", "A", null, null, "CLAY", 54.0),
                        new LabResult("belt", null, at(60), at(180), "clay", 51.0),
                        new LabResult("belt", null, at(60), at(120), "sand", 41.0),
                        new LabResult("belt", null, at(120), at(120), "clay", 21.0),
                        new LabResult("belt", "unseen", null, null, "clay", 1.0))
                .forEach(result -> bench.send(TOPICS.labResults(), "belt", result));

        List<LabCheck> checks = bench.take(TOPICS.labChecks());
        assertThat(checks)
                .extracting(check -> check.getSensorShare() == null ? null : Math.round(check.getSensorShare()))
                .containsExactly(55L, 50L, 40L, 20L, null);
        assertThat(checks).extracting(LabCheck::getReadings).containsExactly(2L, 2L, 1L, 1L, 0L);
    }

    private void send(double seconds, double clay, Double load, String lot) {
        Frame frame = bench.frame("belt", seconds, clay);
        frame.setBeltLoad(load);
        frame.setLot(lot);
        bench.send(frame);
    }
}
