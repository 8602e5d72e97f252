package io.beltmix.adapters.simulator;

/** What is happening on the simulated belt. */
public enum Scene {
    /** Good ore: about 78% kaolinite, 8% illite, 4% smectite, 8% quartz and 2% goethite, each within a point or so. */
    STEADY,
    /** Poorer ore arrives over a few seconds: about 60, 13, 8, 15 and 4%. */
    ORE_CHANGE,
    /** Good ore with a quarter of gypsum, which is not among the materials. */
    CONTAMINANT,
    EMPTY_BELT,
    /** Good ore under a lamp that fades to a third of its strength by the end of the scene. */
    DIMMING_LAMP
}
