package io.beltmix.unmixing.learning.assay;

import java.util.Optional;

/** The choices for one regression. Tolerance, bend and ridge are steps on their ladders. */
record Setting(int view, boolean evened, int toleranceStep, int bendStep, int ridgeStep) {
    // From straight to a kernel that is narrower than the samples' spread.
    private static final double[] BENDS = {0, 0.004, 0.016, 0.06, 0.25, 1, 4};
    // The ridge falls from 100 by half a decade at each step, to 1e-7.
    private static final double MOST_RIDGE = 100;
    private static final int RIDGE_STEPS = 19;

    /** The middle of each ladder. */
    static Setting first(boolean evened, boolean withChanges) {
        return new Setting(0, evened, withChanges ? 3 : 0, 3, 8);
    }

    double bend() {
        return BENDS[bendStep];
    }

    double ridge() {
        return MOST_RIDGE * Math.pow(10, -ridgeStep / 2.0);
    }

    Setting inView(int other) {
        return new Setting(other, evened, toleranceStep, bendStep, ridgeStep);
    }

    /** The setting so many steps away, unless that is off a ladder. */
    Optional<Setting> moved(int tolerance, int bend, int ridge) {
        Setting next = new Setting(view, evened, toleranceStep + tolerance, bendStep + bend, ridgeStep + ridge);
        return within(next.toleranceStep, Scores.TOLERANCES.length)
                        && within(next.bendStep, BENDS.length)
                        && within(next.ridgeStep, RIDGE_STEPS)
                ? Optional.of(next)
                : Optional.empty();
    }

    private static boolean within(int step, int steps) {
        return step >= 0 && step < steps;
    }
}
