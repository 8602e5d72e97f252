package io.beltmix.unmixing.learning.assay;

/** Whether an assay may be read from a spectrum's brightness, which on a belt also follows height and packing. */
public enum Level {
    /** Whenever that helps. */
    USED(1),
    /** Only where it takes away half of the squared error. By judgement. */
    RELUCTANT(2),
    IGNORED(Double.POSITIVE_INFINITY);

    private final double handicap;

    Level(double handicap) {
        this.handicap = handicap;
    }

    public static Level of(boolean scaleCorrection, boolean robust) {
        return !scaleCorrection ? USED : robust ? IGNORED : RELUCTANT;
    }

    /** Given the least squared errors with brightness and without it. */
    boolean allows(double with, double without) {
        return this == USED || handicap * with < without;
    }
}
