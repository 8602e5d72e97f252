package io.beltmix.streams.flow;

/** What a sensor publishes once a second only to keep people informed, it does in turns where a task has very many. */
public final class Turns {
    /** Such work takes about as long as ten frames, so these sensors leave most of a core for their frames. */
    private static final int SENSORS_A_SECOND = 100;

    private Turns() {}

    /** From one of a sensor's turns to its next. */
    public static int seconds(int sensors) {
        return 1 + Math.max(0, sensors - 1) / SENSORS_A_SECOND;
    }
}
