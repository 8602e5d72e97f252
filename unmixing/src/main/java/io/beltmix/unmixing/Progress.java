package io.beltmix.unmixing;

/** Hears how long work is going. */
@FunctionalInterface
public interface Progress {
    Progress NONE = activity -> {};

    /** Called often, with a few words on what is being done now. */
    void report(String activity);
}
