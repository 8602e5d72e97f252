package io.beltmix.dashboard;

import io.beltmix.client.AnalyserClient;
import io.beltmix.client.users.Logins;
import io.beltmix.client.users.User;
import org.jspecify.annotations.Nullable;

/**
 * What lets people act from the pages.
 *
 * @param visitor who a browser on this machine is before it logs in, where that is more than a viewer
 */
public record Controls(
        AnalyserClient analyser, Logins logins, @Nullable User visitor) {}
