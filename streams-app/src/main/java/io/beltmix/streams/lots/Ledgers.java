package io.beltmix.streams.lots;

import io.beltmix.schemas.Summary;
import io.beltmix.streams.flow.Micros;
import io.beltmix.streams.quality.Burst;
import io.beltmix.streams.quality.LotLedger;
import io.beltmix.streams.quality.Stretch;
import io.beltmix.streams.quality.Tally;
import io.beltmix.streams.summaries.Summaries;
import io.beltmix.streams.summaries.Tallies;
import io.beltmix.streams.summaries.TimedBurst;
import java.util.List;

/** The arithmetic of a lot's ledger, which grows together with its summary. */
final class Ledgers {
    private Ledgers() {}

    static void add(LotLedger ledger, Summary summary, TimedBurst timed) {
        Burst burst = timed.burst();
        Tally tally = burst.getTally();
        if (ledger.getWeighedByCount()) {
            ledger.setWeighedByCount(false);
            Summaries.reweigh(summary, Summaries.secondsPerReading(summary));
        }
        if (!ledger.getLoadKnown() && burst.getLoadKnown() && tally.getMass() > 0) {
            double load = tally.getMass() / tally.getMaterial();
            ledger.setLoadKnown(true);
            Tallies.giveLoad(ledger.getTally(), load);
            Tallies.giveLoad(ledger.getAgain(), load);
            Summaries.reweigh(summary, load);
        }
        Summaries.add(summary, timed);

        double again = timed.seconds() > 0
                ? Stretches.sharedSeconds(ledger.getClaimed(), timed.stretch()) / timed.seconds()
                : 0;
        Tallies.add(ledger.getTally(), tally, timed.secondsPerLine());
        Tallies.add(ledger.getAgain(), tally, again * timed.secondsPerLine());
        if (!timed.late()) {
            ledger.setDoubledSeconds(ledger.getDoubledSeconds() + again * timed.secondsPerLine() * tally.getCovered());
        }
        if (tally.getCovered() > 0) {
            ledger.setClaimed(Stretches.with(ledger.getClaimed(), timed.stretch()));
        }
        if (burst.getNamed()) {
            ledger.setNamed(Stretches.with(
                    ledger.getNamed(), new Stretch(timed.stretch().getFrom(), timed.next())));
        }
        ledger.setUntil(Math.max(ledger.getUntil(), timed.stretch().getUntil()));
        ledger.setRejectedFrames(ledger.getRejectedFrames() + burst.getRejectedFrames());
    }

    /**
     * The ledger of a lot that has none yet. Release 1 kept no ledgers, so where it counted readings, all that the
     * summary tells goes in: the readings are taken to be evenly spaced, and whole lines count for their pixels.
     */
    static LotLedger of(Summary summary, LotMarks marks) {
        LotLedger ledger = LotLedger.newBuilder().build();
        if (summary.getReadings() == 0) {
            return ledger;
        }
        String lot = String.valueOf(summary.getLot());
        double readings = summary.getReadings();
        long last = Micros.of(summary.getEnd());
        double step = summary.getSeconds() > 0 ? Summaries.secondsPerReading(summary) : 0;
        Stretch read = new Stretch(
                Micros.of(summary.getStart()), Math.min(last + Micros.ofSeconds(step), marks.end(lot, last)));
        double each = Math.min(Stretches.seconds(read), step * (readings + 1)) / readings;
        double load = load(summary);
        double material = each * (readings - summary.getBeltReadings());
        ledger.setTally(new Tally(
                each * readings,
                each * (summary.getGoodReadings() + summary.getBeltReadings()),
                material,
                0.0,
                0.0,
                load * material,
                load * each * summary.getGoodReadings(),
                load * each * summary.getForeignReadings()));
        ledger.setClaimed(Stretches.with(List.of(), read));
        ledger.setNamed(marks.stretches(lot).isEmpty() ? ledger.getClaimed() : List.of());
        ledger.setUntil(read.getUntil());
        ledger.setLoadKnown(load > 1);
        ledger.setInherited(true);
        ledger.setWeighedByCount(true);
        return ledger;
    }

    /** The mean load in a summary that is weighed by count, or 1 if it seems to have none. */
    static double load(Summary summary) {
        return Math.max(1, summary.getWeight() / Math.max(1, summary.getGoodReadings()));
    }
}
