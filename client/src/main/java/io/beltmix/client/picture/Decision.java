package io.beltmix.client.picture;

/**
 * What a person last decided on a lot.
 *
 * @param revision how many certificates the lot has had
 * @param outdated whether the lot was released, and its data has changed since
 */
public record Decision(ActionView action, int revision, boolean outdated) {}
