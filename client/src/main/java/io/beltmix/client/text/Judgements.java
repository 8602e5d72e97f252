package io.beltmix.client.text;

import io.beltmix.schemas.Judgement;
import io.beltmix.schemas.ReasonCode;
import io.beltmix.schemas.Summary;
import io.beltmix.schemas.Verdict;
import java.util.List;

/** The verdict that a lot's record carries. */
public final class Judgements {
    private Judgements() {}

    /** A record of release 1 has none until an upgraded analyser has come to it, and is undecided until then. */
    public static Judgement of(Summary lot) {
        Judgement judgement = lot.getJudgement();
        return judgement != null
                ? judgement
                : new Judgement(
                        Verdict.UNDECIDED,
                        ReasonCode.OTHER,
                        "The analyser has not judged this lot yet.",
                        null,
                        lot.getStart(),
                        lot.getEnd(),
                        0.0,
                        0.0,
                        null,
                        0.0,
                        0L,
                        List.of());
    }
}
