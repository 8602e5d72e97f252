package io.beltmix.unmixing.learning.trust;

/** What {@link Bins} saw of one spectrum, kept for training. */
record BinnedSpectrum(double[] shape, double level, double noise) {}
