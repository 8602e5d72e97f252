package io.beltmix.link.live;

import io.beltmix.schemas.Verdict;
import java.time.Instant;

/** A lot that has ended, with the analyser's verdict over all the sensors that it was on. */
public record ClosedLot(String id, Verdict verdict, String reason, Instant until) {
    /** 0 is left for no lot. */
    public int verdictCode() {
        return switch (verdict) {
            case PASS -> 1;
            case FAIL -> 2;
            case UNDECIDED -> 3;
        };
    }
}
