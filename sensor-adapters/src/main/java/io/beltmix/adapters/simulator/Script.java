package io.beltmix.adapters.simulator;

import java.util.List;
import java.util.Locale;

/** Scenes one after another. At its end a script starts again, with new lots. */
public record Script(List<Act> acts) {
    /** Every scene within three minutes. */
    public static final Script STORY = of(
            new Act(Scene.STEADY, 30, 1),
            new Act(Scene.ORE_CHANGE, 30, 2),
            new Act(Scene.STEADY, 15, 3),
            new Act(Scene.CONTAMINANT, 15, 3),
            new Act(Scene.STEADY, 30, 4),
            new Act(Scene.EMPTY_BELT, 10, 4),
            new Act(Scene.DIMMING_LAMP, 30, 5),
            new Act(Scene.STEADY, 20, 5));

    /** Good ore for ever, in lots of ten minutes. */
    public static final Script STEADY = of(new Act(Scene.STEADY, 600, 1));

    /**
     * A scene and how long it lasts.
     *
     * @param lot the number of the lot within one round of the script, from 1
     */
    public record Act(Scene scene, double seconds, int lot) {}

    /** Where a script is at some time: in which act, how many seconds into it, and after which scene. */
    record Moment(Act act, double seconds, Scene before, String lot) {}

    public Script {
        acts = List.copyOf(acts);
        if (acts.isEmpty() || acts.stream().anyMatch(act -> !(act.seconds() > 0))) {
            throw new IllegalArgumentException("A script needs acts, and each needs a length.");
        }
    }

    public static Script of(Act... acts) {
        return new Script(List.of(acts));
    }

    Moment at(double seconds) {
        double length = acts.stream().mapToDouble(Act::seconds).sum();
        long round = (long) Math.floor(seconds / length);
        double into = seconds - round * length;
        int index = 0;
        while (index < acts.size() - 1 && into >= acts.get(index).seconds()) {
            into -= acts.get(index++).seconds();
        }
        Act act = acts.get(index);
        Act before = index > 0 ? acts.get(index - 1) : round > 0 ? acts.get(acts.size() - 1) : act;
        long lot = round * acts.stream().mapToInt(Act::lot).max().orElseThrow() + act.lot();
        return new Moment(act, into, before.scene(), String.format(Locale.ROOT, "SIM-%03d", lot));
    }
}
